// The manual's drawing of the angles, as SVG: those of the orbit, and those on the sky.
const [BLUE, RED, GREEN, GREY, BLACK] = ['#0072b2', '#d55e00', '#009e73', '#999', '#222'];
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const sum = (...vectors) => [0, 1, 2].map((i) => vectors.reduce((total, vector) => total + vector[i], 0));
const times = (factor, vector) => vector.map((part) => factor * part);
const dot = (one, other) => one.reduce((total, part, i) => total + part * other[i], 0);
const turned = (from, towards, angle) => sum(times(Math.cos(angle), from), times(Math.sin(angle), towards));
const direction = (theta, phi) => turned(Z, turned(X, Y, phi), theta);

/** Draws in three dimensions around a point of the page. */
function panel(centre, title) {
  const [right, up] = [turned(Y, times(-1, X), 0.45), turned(Z, times(-1, turned(X, Y, 0.45)), 0.35)];
  const at = (point) => [centre + 150 * dot(point, right), 255 - 150 * dot(point, up)].map((value) => value.toFixed(1));
  const parts = [`<text x="${centre}" y="24" font-weight="bold">${title}</text>`];
  const line = (points, colour, more = '') =>
    parts.push(
      `<polyline points="${points.map(at).join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5" ${more}/>`,
    );
  const label = (point, text, colour) =>
    parts.push(`<text x="${at(point)[0]}" y="${at(point)[1]}" dy="5" fill="${colour}">${text}</text>`);
  const curve = (from, towards, angle, radius, origin) =>
    Array.from({ length: 61 }, (_, k) => sum(origin, times(radius, turned(from, towards, (angle * k) / 60))));
  return {
    parts,
    label,
    dashed: (from, to) => line([from, to], GREY, 'stroke-dasharray="4 3"'),
    dot: (point, radius, colour) =>
      parts.push(`<circle cx="${at(point)[0]}" cy="${at(point)[1]}" r="${radius}" fill="${colour}"/>`),
    circle: (from, towards, colour, radius = 1, origin = [0, 0, 0]) =>
      line(curve(from, towards, 2 * Math.PI, radius, origin), colour),
    arrow(tip, text, colour, origin = [0, 0, 0]) {
      line([origin, sum(origin, tip)], colour, `marker-end="url(#tip-${colour.slice(1)})"`);
      label(sum(origin, times(1 + 0.15 / Math.hypot(...tip), tip)), text, colour);
    },
    /** From a unit vector, towards another at right angles to it. */
    angle(from, towards, angle, radius, text, colour, origin = [0, 0, 0], room = 0.16) {
      line(curve(from, towards, angle, radius, origin), colour, `marker-end="url(#tip-${colour.slice(1)})"`);
      label(sum(origin, times(radius + room, turned(from, towards, angle / 2))), text, colour);
    },
  };
}

function orbitPanel() {
  const { parts, ...draw } = panel(250, 'The orbit');
  const [node, iota, ell] = [0.75, 0.6, 1.15];
  const ascending = turned(X, Y, node);
  const ahead = turned(turned(X, Y, node + Math.PI / 2), Z, iota);
  const normal = turned(Z, times(-1, turned(X, Y, node + Math.PI / 2)), iota);
  const body = turned(ascending, ahead, ell);
  draw.circle(X, Y, GREY);
  for (const [axis, name] of [
    [times(1.5, X), 'X'],
    [times(1.3, Y), 'Y'],
    [times(1.25, Z), 'Z, the hole’s spin'],
  ])
    draw.arrow(axis, name, BLACK);
  draw.circle(ascending, ahead, BLUE);
  draw.dashed(times(-1, ascending), ascending);
  draw.dashed([0, 0, 0], body);
  draw.label(sum(times(1.45, ascending), times(0.25, Y)), 'ascending node', GREY);
  draw.arrow(times(1.1, normal), 'L', BLUE);
  draw.angle(X, Y, node, 0.7, 'ν', RED);
  draw.angle(ascending, ahead, ell, 0.55, 'ℓ', RED);
  draw.angle(Z, times(-1, turned(X, Y, node + Math.PI / 2)), iota, 0.65, 'ι', RED);
  const [varpi, tilt] = [1.9, 0.55];
  const across = turned(body, turned(ahead, times(-1, ascending), ell), varpi - 1.6);
  draw.dashed(body, sum(body, times(0.62, normal)));
  draw.arrow(times(0.62, turned(normal, across, tilt)), 'S', GREEN, body);
  draw.angle(normal, across, tilt, 0.42, 'tilt', RED, body, 0.13);
  draw.dot([0, 0, 0], 7, BLACK);
  draw.dot(body, 4, BLUE);
  return parts;
}

function skyPanel() {
  const { parts, ...draw } = panel(730, 'The sky, from the Sun');
  draw.circle(X, Y, GREY);
  for (const [axis, name] of [
    [times(1.5, X), 'x'],
    [times(1.3, Y), 'y'],
    [times(1.25, Z), 'ecliptic pole'],
  ])
    draw.arrow(axis, name, BLACK);
  for (const [theta, phi, radius, length, name, q, longitude, colour] of [
    [0.95, 1.2, 0.55, 1.25, 'source', 'qS', 'phiS', BLUE],
    [0.75, -0.75, 0.7, 1.1, 'its axis Z', 'qK', 'phiK', GREEN],
  ]) {
    const [tip, below] = [times(length, direction(theta, phi)), times(length * Math.sin(theta), turned(X, Y, phi))];
    draw.arrow(tip, name, colour);
    draw.dashed(tip, below);
    draw.dashed([0, 0, 0], below);
    draw.angle(Z, turned(X, Y, phi), theta, radius, q, RED);
    draw.angle(X, Y, phi, 0.6, longitude, RED, undefined, 0.3);
  }
  draw.dot([0, 0, 0], 5, '#e69f00');
  return parts;
}

export function anglesDrawing() {
  const tips = [BLUE, RED, GREEN, BLACK].map(
    (colour) =>
      `<marker id="tip-${colour.slice(1)}" viewBox="0 0 8 6" refX="7" refY="3" markerWidth="7" markerHeight="6" orient="auto"><path d="M0 0L8 3L0 6z" fill="${colour}"/></marker>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 980 400" width="980" height="400" font-family="DejaVu Sans, sans-serif" font-size="15" text-anchor="middle">
<rect width="980" height="400" fill="white"/><defs>${tips.join('')}</defs>
${[...orbitPanel(), ...skyPanel()].join('\n')}
</svg>\n`;
}
