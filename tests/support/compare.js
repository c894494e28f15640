// The rule by which a picture matches one that Tiled drew.

/** The most that a premultiplied channel may differ by. */
const TOLERANCE = 8;
/** The share of the drawn pixels that may differ by more. */
export const ALLOWED_SHARE = 0.005;

function isClose(a, i, b, j) {
  if (Math.abs(a[i + 3] - b[j + 3]) > TOLERANCE) return false;
  for (let channel = 0; channel < 3; channel++) {
    if (Math.abs(a[i + channel] * a[i + 3] - b[j + channel] * b[j + 3]) > TOLERANCE * 255) return false;
  }
  return true;
}

/**
 * Counts the pixels that either picture draws, and those that differ. With `neighbours`, a pixel may match
 * one of the eight around it in the reference instead.
 */
export function compare(picture, reference, { neighbours = false } = {}) {
  const { width, height, data } = reference;
  if (picture.width !== width || picture.height !== height) {
    throw new Error(`the picture is ${picture.width} by ${picture.height}, its reference ${width} by ${height}`);
  }
  const matchesNeighbour = (pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        if (isClose(picture.data, pixel * 4, data, (row * width + column) * 4)) return true;
      }
    }
    return false;
  };
  let [drawn, different] = [0, 0];
  for (let pixel = 0, i = 0; pixel < width * height; pixel++, i += 4) {
    if (picture.data[i + 3] === 0 && data[i + 3] === 0) continue;
    drawn++;
    if (!isClose(picture.data, i, data, i) && !(neighbours && matchesNeighbour(pixel))) different++;
  }
  return { drawn, different, share: different / Math.max(1, drawn) };
}
