// The roads, as a picture that all panes copy. A large map takes too long to draw for each frame of a drag.

const ROAD_STYLES = [
  { colour: '#a9b4c0', metres: 16, leastPixels: 2 },
  { colour: '#b8c2cc', metres: 11, leastPixels: 1.3 },
  { colour: '#c9d1d9', metres: 7, leastPixels: 0.8 },
];
const QUICK_ROAD_COUNT = 8000;
const ROAD_REDRAW_PAUSE_MS = 120;

class Roads {
  constructor(roads, view, onRedrawn) {
    Object.assign(this, { view, onRedrawn, picture: element('canvas'), drawn: null });
    this.lines = roads.map(numbers => ({ rank: numbers[0], points: readLine(numbers, 1) }));
  }

  viewChanged() {
    clearTimeout(this.timer);
    if (!this.drawn || this.lines.length <= QUICK_ROAD_COUNT) {
      this.drawn = null;
      return;
    }
    this.timer = setTimeout(() => {
      this.drawn = null;
      this.onRedrawn();
    }, ROAD_REDRAW_PAUSE_MS);
  }

  /** Until it is drawn afresh, the last picture is moved and stretched to fit the view. */
  copyTo(context) {
    const { x, y, scale, width, height } = (this.drawn ??= this.draw());
    const stretch = this.view.scale / scale;
    const [left, top] = this.view.pixelOf([x, y]);
    context.drawImage(this.picture, left - (width * stretch) / 2, top - (height * stretch) / 2, width * stretch, height * stretch);
  }

  draw() {
    const context = sizedContext(this.picture, this.view);
    for (const rank of [2, 1, 0]) {
      const { colour, metres, leastPixels } = ROAD_STYLES[rank];
      const lines = this.lines.filter(line => line.rank === rank).map(line => line.points);
      strokeLines(context, this.view, lines, colour, Math.max(leastPixels, metres * this.view.scale));
    }
    return { ...this.view };
  }
}

/** A cleared context that counts in the page's pixels and draws in the screen's. */
function sizedContext(canvas, { width, height }) {
  const size = [width, height].map(side => Math.max(1, Math.round(side * devicePixelRatio)));
  if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
  const context = canvas.getContext('2d');
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return Object.assign(context, { lineCap: 'round', lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });
}

function strokeLines(context, view, lines, strokeStyle, lineWidth) {
  Object.assign(context, { strokeStyle, lineWidth });
  for (const points of lines) {
    context.beginPath();
    points.forEach(point => context.lineTo(...view.pixelOf(point)));
    context.stroke();
  }
}
