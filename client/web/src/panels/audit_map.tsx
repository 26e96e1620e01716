// Where each finding of an audit holds: a bar for each along one parameter, or regions over two.
import {
  Finding_Outcome as Outcome,
  type AuditReport,
  type AuditReport_Axis as Axis,
} from "@toponym/client/v1/family";

import { figure, toneOf } from "../words";

interface Props {
  report: AuditReport;
  /** The parameters as they are now, which the map marks. */
  values: Map<string, number>;
  /** The finding that is singled out. */
  shown?: number;
}

// In the drawing's units.
const LEFT = 44;
const WIDTH = 270;
const HEIGHT = 200;
const BAR = 20;

/** From a value to its place between `start` and `end`. */
function scale({ values }: Axis, start: number, end: number) {
  const [low = 0, high = 1] = [values[0], values.at(-1)];
  return (value = NaN) => start + ((value - low) / (high - low)) * (end - start);
}

const ticks = ({ values }: Axis) => values.filter((_, i) => i % 2 === 0);

export function AuditMap({ report: { axes, findings }, values, shown }: Props) {
  const [across, up] = axes;
  if (!across) return null;
  const height = up ? HEIGHT : BAR * Math.max(findings.length, 1);
  const band = up ? HEIGHT / up.values.length : BAR;
  const x = scale(across, LEFT, LEFT + WIDTH);
  const y = up && scale(up, height - band / 2, band / 2);
  const regions = findings.map(({ stretches, outcome }, i) => (
    <g class={toneOf(Outcome[outcome])} opacity={(shown ?? i) === i ? 0.8 : 0.08}>
      {stretches
        .filter(({ parameter }) => parameter === across.parameter)
        .map(({ from, to, at }) => (
          <rect
            x={x(from)}
            width={Math.max(x(to) - x(from), 2)}
            y={y ? y(at[up.parameter]) - band / 2 : i * BAR + 3}
            height={y ? band : BAR - 6}
          />
        ))}
    </g>
  ));
  const now = x(values.get(across.parameter));
  const rows = y
    ? ticks(up).map((value) => ({ text: figure(value), y: y(value) }))
    : findings.map((_, i) => ({ text: `${i + 1}`, y: (i + 0.5) * BAR }));
  return (
    <svg class="map" viewBox={`0 -4 330 ${height + 42}`} role="img" aria-label="The audit's map">
      <rect class="ground" x={LEFT} width={WIDTH} height={height} />
      {regions.reverse()}
      {now >= LEFT &&
        now <= LEFT + WIDTH &&
        (y ? (
          <circle cx={now} cy={y(values.get(up.parameter))} r={4} />
        ) : (
          <line x1={now} x2={now} y2={height} />
        ))}
      {rows.map((row) => (
        <text class="row" x={LEFT - 6} y={row.y}>
          {row.text}
        </text>
      ))}
      {ticks(across).map((value) => (
        <text x={x(value)} y={height + 12}>
          {figure(value)}
        </text>
      ))}
      <text x={LEFT + WIDTH / 2} y={height + 29}>
        {across.parameter}
      </text>
      {up && <text transform={`translate(6 ${height / 2}) rotate(-90)`}>{up.parameter}</text>}
    </svg>
  );
}
