const form = document.getElementById("filter");
const paper = document.getElementById("paper");
const verdict = document.getElementById("verdict");

function applyFilter() {
  const wanted = verdict.value;
  for (const row of document.querySelectorAll("tbody tr")) {
    const cells = [...row.querySelectorAll("[data-verdict]")];
    const differs = (cell) => wanted !== "" && cell.dataset.verdict !== wanted;
    row.hidden = cells.length > 0 && cells.every(differs);
    cells.forEach((cell) => cell.classList.toggle("faded", differs(cell)));
  }
  for (const table of document.querySelectorAll("table")) {
    table.hidden = !table.querySelector("tbody tr:not([hidden])");
  }
  for (const section of document.querySelectorAll("section")) {
    const { paper: own, verdicts } = section.dataset;
    const otherPaper = paper.value && own && own !== paper.value;
    const otherVerdict = wanted && verdicts && !verdicts.split(" ").includes(wanted);
    section.hidden = Boolean(otherPaper || otherVerdict);
  }
  const marked = [...document.querySelectorAll("[data-verdict]")];
  document.getElementById("nothing").hidden = marked.some((cell) => !cell.closest("[hidden]"));
}

// A link must reach its target even when the filter hides it.
document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  const target = link && document.getElementById(link.hash.slice(1));
  if (target && target.closest("[hidden]")) {
    form.reset();
    applyFilter();
  }
});
form.addEventListener("change", applyFilter);
form.hidden = verdict.options.length < 2;
