// What part of the map shows. All panes share one view.

const MOST_PIXELS_PER_METRE = 4;
const MARGIN_PIXELS = 42;

class View {
  /** The home view holds `points`, but for the outermost few of many. */
  constructor(points, onChange) {
    const [xs, ys] = [0, 1].map(axis => Float64Array.from(points, point => point[axis]).sort());
    const outliers = points.length > 5000 ? Math.floor(points.length / 200) : 0;
    this.home = { left: xs[outliers], right: xs.at(-1 - outliers), top: ys[outliers], bottom: ys.at(-1 - outliers) };
    Object.assign(this, { onChange, x: 0, y: 0, scale: 1, width: 1, height: 1, isHome: true });
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    if (this.isHome) this.fit();
    else this.onChange();
  }

  fit() {
    const { left, right, top, bottom } = this.home;
    const room = side => Math.max(side / 2, side - 2 * MARGIN_PIXELS);
    this.scale = this.homeScale = Math.min(room(this.width) / Math.max(300, right - left), room(this.height) / Math.max(300, bottom - top));
    Object.assign(this, { x: (left + right) / 2, y: (top + bottom) / 2, isHome: true });
    this.onChange();
  }

  centreOn([x, y]) {
    Object.assign(this, { x, y, isHome: false });
    this.onChange();
  }

  pan(right, down) {
    this.centreOn([this.x - right / this.scale, this.y - down / this.scale]);
  }

  /** Keeps the given pixel where it is. */
  zoom(factor, [left, top] = [this.width / 2, this.height / 2]) {
    const scale = Math.min(MOST_PIXELS_PER_METRE, Math.max(this.homeScale / 30, this.scale * factor));
    const shift = 1 / this.scale - 1 / scale;
    this.scale = scale;
    this.centreOn([this.x + (left - this.width / 2) * shift, this.y + (top - this.height / 2) * shift]);
  }

  pixelOf([x, y]) {
    return [(x - this.x) * this.scale + this.width / 2, (y - this.y) * this.scale + this.height / 2];
  }

  shows(point) {
    const [left, top] = this.pixelOf(point);
    return left > 0 && top > 0 && left < this.width && top < this.height;
  }
}
