import { explain, listFilesystems } from "../src/index.js";
import { byId, element, quiet } from "./dom.js";
import { showOption } from "./inspector.js";

const MOST_LISTED = 150;

/** Wires the search over every filesystem's options. */
export function startReference(currentKernel: () => string): void {
  const chosen = byId("reference-type", HTMLSelectElement);
  const query = byId("reference-query", HTMLInputElement);
  const types = listFilesystems().map(({ type }) => type);
  chosen.append(new Option("All types", ""), ...types.map((type) => new Option(type)));

  function search(): void {
    const wanted = query.value.trim().toLowerCase();
    const kernel = currentKernel();
    const all = (chosen.value ? [chosen.value] : types).flatMap((type) =>
      (explain(type, undefined, { kernel })?.options ?? []).map((option) => ({
        type,
        option,
        names: `${option.name} ${option.opposite ?? ""}`.toLowerCase(),
      })),
    );
    const byName = all.filter(({ names }) => names.includes(wanted));
    const byMeaning = all.filter(
      ({ names, option }) => !names.includes(wanted) && option.about.toLowerCase().includes(wanted),
    );
    const items = [...byName, ...byMeaning].slice(0, MOST_LISTED).map(({ type, option }) => {
      const onclick = () => {
        showOption(option.name, option);
        byId("inspector", HTMLElement).scrollIntoView({ block: "nearest" });
      };
      const about = element("span", { className: "quiet" }, `${type} · ${option.about}`);
      return element(
        "li",
        {},
        element(
          "button",
          { className: "plain", onclick },
          element("code", {}, option.values === "no value" ? option.name : `${option.name}=`),
          about,
        ),
      );
    });
    byId("reference", HTMLElement).replaceChildren(
      ...(items.length > 0 ? items : [element("li", {}, quiet("No option matches."))]),
    );
  }
  chosen.onchange = search;
  query.oninput = search;
  search();
}
