"""What every response gets on its way out: security headers, a cache rule and compression."""

import gzip
import secrets

from flask import Response, g, request

_POLICY = (
    "default-src 'self'; "
    # The label scanner is WebAssembly; photos and signatures are shown from blobs.
    "script-src 'self' 'wasm-unsafe-eval' 'nonce-{nonce}'; "
    "style-src 'self' 'nonce-{nonce}'; "
    "img-src 'self' blob: data:; "
    "media-src 'self' blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
_FIXED = {
    "X-Content-Type-Options": "nosniff",
    # One-time links are secrets, so no address may travel to another site.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(self), microphone=(), geolocation=()",
}
_COMPRESSIBLE = ("text/", "application/json", "application/wasm", "image/svg+xml")
_SMALLEST_WORTH_COMPRESSING = 2800  # bytes: two packets


def csp_nonce() -> str:
    """This response's permit for an inline script or style element."""
    if "csp_nonce" not in g:
        g.csp_nonce = secrets.token_urlsafe(16)
    return str(g.csp_nonce)


def protect(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _POLICY.format(nonce=csp_nonce()))
    response.headers.update(_FIXED)
    # On a shared tablet, Back must not show the last user's pages.
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def may_compress(mimetype: str | None) -> bool:
    return (mimetype or "").startswith(_COMPRESSIBLE) and request.accept_encodings["gzip"] > 0


def compress(response: Response) -> Response:
    if (
        not response.is_streamed
        and not response.content_encoding
        and (response.content_length or 0) >= _SMALLEST_WORTH_COMPRESSING
        and may_compress(response.mimetype)
    ):
        response.set_data(gzip.compress(response.get_data(), compresslevel=3))
        response.content_encoding = "gzip"
        response.vary.add("Accept-Encoding")
    return response
