const WIDTH = 720;
const LEFT = 220;
const LONGEST = 420;
const ROW = 22;

/** Draws panels of horizontal bars as SVG. A longer bar is faster. */
export function drawChart(panels) {
  const parts = [];
  let y = 8;
  for (const { title, bars } of panels) {
    y += ROW;
    parts.push(`<text x="16" y="${y}" font-weight="600">${title}: speed, with the time a call</text>`);
    const sorted = bars.toSorted((a, b) => b.speed - a.speed);
    for (const { name, speed, note } of sorted) {
      y += ROW;
      const length = Math.max(1, Math.round((LONGEST * speed) / sorted[0].speed));
      const fill = name.startsWith('rulebound') ? '#2563eb' : '#a8b3c4';
      parts.push(
        `<text x="${LEFT - 8}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LEFT}" y="${y - 13}" width="${length}" height="16" rx="2" fill="${fill}"/>`,
        `<text x="${LEFT + length + 8}" y="${y}" fill="#556070">${note}</text>`,
      );
    }
    y += ROW / 2;
  }
  const head = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 8}" width="${WIDTH}" height="${y + 8}" font-family="system-ui, sans-serif" font-size="13" fill="#1c2430">`;
  return `${[head, '<rect width="100%" height="100%" fill="#fff"/>', ...parts, '</svg>'].join('\n')}\n`;
}
