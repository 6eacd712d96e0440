// Reads QR labels from the camera, or from a photo of one. Loaded on demand: the reader is large.

import { page } from "./page.js";

const BETWEEN_FRAMES = 120;
const LONGEST_SIDE = 2000;

let detector = null;

async function loadDetector() {
  const formats = ["qr_code"];
  const native = await globalThis.BarcodeDetector?.getSupportedFormats();
  if (native?.includes("qr_code")) return new globalThis.BarcodeDetector({ formats });
  const reader = await import(page.vendor.detector);
  // Left alone, the reader would fetch its WebAssembly from a CDN.
  await reader.prepareZXingModule({ overrides: { locateFile: () => page.vendor.detectorWasm }, fireImmediately: true });
  return new reader.BarcodeDetector({ formats });
}

/** The texts of the QR codes in `source`, the one nearest its centre first: labels come in rows. */
async function textsIn(source, width, height) {
  detector ??= await loadDetector();
  const offCentre = ({ boundingBox: box }) =>
    Math.hypot(box.x + (box.width - width) / 2, box.y + (box.height - height) / 2);
  const found = await detector.detect(source);
  return found.sort((a, b) => offCentre(a) - offCentre(b)).map((code) => code.rawValue);
}

export async function scanPhoto(file) {
  let bitmap = await createImageBitmap(file).catch(() => null);
  if (!bitmap) return [];
  const scale = LONGEST_SIDE / Math.max(bitmap.width, bitmap.height);
  if (scale < 1)
    bitmap = await createImageBitmap(bitmap, { resizeWidth: Math.round(bitmap.width * scale), resizeQuality: "high" });
  return textsIn(bitmap, bitmap.width, bitmap.height);
}

/**
 * Shows the back camera in `video` and hands each frame's texts to `onTexts`, until the video
 * leaves the page. `onTorch` gets a switch for the torch, if the camera has one.
 */
export async function scanContinuously(video, onTexts, onTorch) {
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { facingMode: "environment", width: { ideal: 1280 } },
  });
  const [track] = stream.getVideoTracks();
  try {
    video.srcObject = stream;
    await video.play();
    if (track.getCapabilities?.().torch) onTorch((torch) => track.applyConstraints({ advanced: [{ torch }] }));
    while (video.isConnected) {
      if (video.readyState >= video.HAVE_CURRENT_DATA) {
        const texts = await textsIn(video, video.videoWidth, video.videoHeight);
        if (texts.length && video.isConnected) onTexts(texts);
      }
      await new Promise((resolve) => setTimeout(resolve, BETWEEN_FRAMES));
    }
  } finally {
    track.stop();
  }
}
