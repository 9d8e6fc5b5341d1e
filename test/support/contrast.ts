const luminance = (rgb) =>
  rgb
    .match(/\d+/g)
    .map((value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4))
    .reduce((sum, value, at) => sum + value * [0.2126, 0.7152, 0.0722][at], 0.05);

/** WCAG's ratio between two colours written as `rgb(…)`. */
export const contrast = (a, b) => Math.exp(Math.abs(Math.log(luminance(a) / luminance(b))));
