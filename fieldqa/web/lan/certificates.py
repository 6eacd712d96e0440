"""The local certificate authority, made once, and the server certificate that it signs."""

import secrets
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from ipaddress import ip_address
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.web.lan.addresses import LOCAL_DOMAINS, PRIVATE_NETWORKS

_AUTHORITY_LASTS = timedelta(days=20 * 365)
_SERVER_LASTS = timedelta(days=820)  # Apple devices are said to refuse more than 825
_RENEW_WITHIN = timedelta(days=365)  # renewal waits for a start, and a server may run for months
_BACKDATED = timedelta(days=2)  # for a tablet whose clock is behind
_SERVERS_ONLY = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH])


@dataclass(frozen=True, slots=True)
class Identity:
    """A certificate and its key. They share one file, so that no crash can leave a pair that does not match."""

    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey


def local_authority(folder: Path, now: datetime) -> Identity:
    """The authority in `folder`, made if there is none. Tablets trust it, so it is never replaced unasked."""
    path = folder / "authority.pem"
    if not path.exists():
        _write(path, _new_authority(now))
    authority = _read(path)
    if authority is None or not _is_valid(authority.certificate, now, now):
        message = Message(
            "The certificate authority in {path} is damaged or out of date. Check this computer's clock. "
            "If it is right, delete that file and set up each tablet again.",
            path=str(path),
        )
        raise Refused(message)
    return authority


def server_certificate(folder: Path, authority: Identity, hosts: Iterable[str], now: datetime) -> Path:
    """The file with a key and a certificate for exactly these names and addresses."""
    path = folder / "server.pem"
    names = x509.SubjectAlternativeName([_general_name(host) for host in sorted(set(hosts))])
    held = _read(path) if path.exists() else None
    if not (
        held
        and held.certificate.issuer == authority.certificate.subject
        and names in (extension.value for extension in held.certificate.extensions)
        and _is_valid(held.certificate, now, now + _RENEW_WITHIN)
    ):
        _write(path, _new_server(authority, names, now))
    return path


def fingerprint(certificate: x509.Certificate) -> list[str]:
    """Its SHA-256, in four lines that are short enough to compare by eye."""
    digest = certificate.fingerprint(hashes.SHA256())
    return [digest[start : start + 8].hex(" ").upper() for start in range(0, len(digest), 8)]


def common_name(certificate: x509.Certificate) -> str:
    return str(certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)[0].value)


def _new_authority(now: datetime) -> Identity:
    key = ec.generate_private_key(ec.SECP256R1())
    name = _name(f"fieldqa site authority {secrets.token_hex(3).upper()}")  # a tablet may trust several
    permitted = [*map(x509.DNSName, LOCAL_DOMAINS), *map(x509.IPAddress, PRIVATE_NETWORKS)]
    builder = (
        _builder(name, key, now, _AUTHORITY_LASTS, is_authority=True)
        .issuer_name(name)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
    )
    return Identity(builder.sign(key, hashes.SHA256()), key)


def _new_server(authority: Identity, names: x509.SubjectAlternativeName, now: datetime) -> Identity:
    key = ec.generate_private_key(ec.SECP256R1())
    builder = (
        _builder(_name("fieldqa server"), key, now, _SERVER_LASTS, is_authority=False)
        .issuer_name(authority.certificate.subject)
        .add_extension(names, critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key()), critical=False)
    )
    return Identity(builder.sign(authority.key, hashes.SHA256()), key)


def _builder(
    subject: x509.Name, key: ec.EllipticCurvePrivateKey, now: datetime, lasts: timedelta, *, is_authority: bool
) -> x509.CertificateBuilder:
    usage = x509.KeyUsage(
        digital_signature=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - _BACKDATED)
        .not_valid_after(now - _BACKDATED + lasts)
        .add_extension(x509.BasicConstraints(is_authority, 0 if is_authority else None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(_SERVERS_ONLY, critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _name(text: str) -> x509.Name:
    # Android lists an authority by its organization.
    return x509.Name(
        [x509.NameAttribute(NameOID.ORGANIZATION_NAME, "fieldqa"), x509.NameAttribute(NameOID.COMMON_NAME, text)]
    )


def _general_name(host: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ip_address(host))
    except ValueError:
        return x509.DNSName(host)


def _is_valid(certificate: x509.Certificate, start: datetime, end: datetime) -> bool:
    return certificate.not_valid_before_utc <= start and end <= certificate.not_valid_after_utc


def _read(path: Path) -> Identity | None:
    text = path.read_bytes()
    try:
        certificate, key = x509.load_pem_x509_certificate(text), serialization.load_pem_private_key(text, None)
    except (ValueError, TypeError):
        return None
    matches = key.public_key() == certificate.public_key()
    return Identity(certificate, key) if matches and isinstance(key, ec.EllipticCurvePrivateKey) else None


def _write(path: Path, identity: Identity) -> None:
    pem = serialization.Encoding.PEM
    key = identity.key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:  # only its owner can read it
        file.write(identity.certificate.public_bytes(pem) + key)
    Path(file.name).replace(path)
