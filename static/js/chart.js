// The best cost over time. The points come with each poll of the run's status.

const frame = document.getElementById("chart");
const colour = (name) => getComputedStyle(frame).getPropertyValue(name);
const short = new Intl.NumberFormat(document.documentElement.lang, {
  notation: "compact",
  maximumSignificantDigits: 4,
});
const size = () => ({ width: frame.clientWidth, height: 240 });

function points() {
  const history = JSON.parse(document.getElementById("history").textContent);
  return [history.map((point) => point[0]), history.map((point) => point[2])];
}

if (frame) {
  const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };
  const budget = Number(frame.dataset.seconds);
  const chart = new uPlot(
    {
      ...size(),
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: (_, least, most) => [0, Math.max(budget, most, 0.1)] } },
      axes: [
        { ...axis, label: frame.dataset.x },
        { ...axis, label: frame.dataset.y, size: 60, values: (_, ticks) => ticks.map(short.format) },
      ],
      series: [{}, { stroke: colour("--accent"), fill: colour("--accent-wash"), width: 2, points: { show: (plot) => plot.data[0].length < 3 } }],
    },
    points(),
    frame,
  );
  const update = () => {
    chart.setData(points());
    frame.classList.toggle("waiting", !chart.data[0].length);
  };
  update();
  document.addEventListener("htmx:afterSwap", update);
  new ResizeObserver(() => chart.setSize(size())).observe(frame);
}
