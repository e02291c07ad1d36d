import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { PlainElement, parsed } from "./element";

interface Cells {
  caption: string;
  rows: string[];
  columns: string[];
  /** Anything but a number is a cell with nothing to show. */
  chances: unknown[][];
}

/** A table of percentages, shaded. Scores are shaded in two colours, on either side of 50. */
@customElement("heat-map")
export class HeatMap extends PlainElement {
  @property() json = "";
  @property({ type: Boolean }) scores = false;

  protected override render(): TemplateResult | typeof nothing {
    const cells = parsed<Cells>(this.json);
    if (!cells) return nothing;
    return html`<figure>
      <figcaption>${cells.caption}, in percent</figcaption>
      <div class="scrolls" tabindex="0" role="group" aria-label=${cells.caption}>
        <table class="heat">
          <tr><td></td>${cells.columns.map((name) => html`<th scope="col">${name}</th>`)}</tr>
          ${cells.rows.map(
            (name, row) => html`<tr>
              <th scope="row" title=${name}>${name}</th>
              ${cells.chances[row]?.map((value) => this.cell(value))}
            </tr>`,
          )}
        </table>
      </div>
    </figure>`;
  }

  private cell(value: unknown): TemplateResult {
    if (typeof value !== "number") return html`<td></td>`;
    const strength = this.scores ? Math.min(1, 3 * Math.abs(value - 0.5)) : Math.sqrt(value);
    const colour = this.scores && value < 0.5 ? "them" : "you";
    return html`<td style="--shade: ${strength}; --tint: var(--${colour})">
      ${this.scores || value >= 0.005 ? Math.round(100 * value) : ""}
    </td>`;
  }
}
