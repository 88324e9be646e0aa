// Plain matching over INDEX, which search-index.js defines: a result holds every word of the query.

const MOST_DISPLAYS = 8;
const MOST_SECTIONS = 40;

// Lower case, with "I²C" as "i2c" and "128 × 64" as "128x64".
function plain(text) {
  return text.normalize("NFKC").toLowerCase().replace(/(\d)\s*[x×*]\s*(?=\d)/g, "$1x");
}

function wordsOf(query) {
  return plain(query).split(/\s+/).filter(Boolean);
}

// Part numbers are written with and without their hyphens.
function bare(word) {
  return word.replace(/[^\p{L}\p{N}]/gu, "");
}

// The displays that fit a query. Failing that, those of the size that its part number holds.
function findDisplays(query) {
  const words = wordsOf(query).map(bare);
  const fits = (display) => {
    const { name, panel, controller, buses, code, aliases, kind } = display;
    const keys = wordsOf([name, panel, controller, buses, code, aliases, kind].join(" ")).map(bare);
    // A size must match whole, or 16x2 would find 16x20.
    const holds = (word) => keys.some((key) => (/^\d+x\d+$/.test(word) ? key === word : key.includes(word)));
    return words.every(holds);
  };
  const exact = INDEX.displays.filter(fits);
  if (exact.length > 0) return { displays: exact, bySize: false };
  const numbers = (query.match(/\d{3,}/g) ?? []).map(Number);
  return { displays: INDEX.displays.filter((display) => numbers.includes(Number(display.code))), bySize: true };
}

// The sections that hold every word: the manual before the rest, and headings before text.
function findSections(query) {
  const words = wordsOf(query);
  const scored = INDEX.sections.map((section) => {
    section.keys ??= [section.heading, section.page, section.text].map(plain);
    const [heading, page, text] = section.keys;
    const scores = words.map(
      (word) => 10 * heading.includes(word) + 3 * page.includes(word) + Math.min(text.split(word).length - 1, 4),
    );
    const score = scores.includes(0) ? 0 : scores.reduce((sum, one) => sum + one, 0);
    return { section, score: section.isManual ? score : score / 3 };
  });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score).map(({ section }) => section);
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function result(url, title, detail) {
  return element("p", Object.assign(element("a", title), { href: url }), element("small", detail));
}

// A few lines of the text around the first word of the query.
function excerpt(section, query) {
  const start = Math.max(section.keys[2].indexOf(wordsOf(query)[0]) - 60, 0);
  const text = section.text.slice(start, start + 200);
  return (start > 0 ? "…" : "") + text + (start + 200 < section.text.length ? "…" : "");
}

function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

// Shows the results for the address's query, and again at each keystroke.
function watch(input, show) {
  input.value = new URLSearchParams(location.search).get("q") ?? "";
  input.addEventListener("input", () => {
    history.replaceState(null, "", `?q=${encodeURIComponent(input.value)}`);
    show(input.value);
  });
  show(input.value);
}

function startFinder() {
  const rows = document.querySelectorAll("tbody tr");
  watch(document.getElementById("filter"), (query) => {
    const { displays, bySize } = findDisplays(query);
    rows.forEach((row, index) => (row.hidden = !displays.includes(INDEX.displays[index])));
    document.getElementById("status").textContent =
      bySize && displays.length > 0
        ? "No display has that name. These have the size that it suggests, so compare their controllers with yours."
        : `${count(displays.length, "display")}.`;
  });
}

function startSearch() {
  const input = document.querySelector("header input");
  input.focus();
  watch(input, (query) => {
    const isEmpty = wordsOf(query).length === 0;
    const { displays, bySize } = isEmpty ? { displays: [] } : findDisplays(query);
    const sections = isEmpty ? [] : findSections(query);
    const shown = [];
    if (displays.length > 0) shown.push(element("h2", bySize ? "Displays of that size" : "Displays"));
    for (const { url, name, panel, controller, kind } of displays.slice(0, MOST_DISPLAYS)) {
      shown.push(result(url, name, `${kind}: ${panel}, ${controller}`));
    }
    if (displays.length > MOST_DISPLAYS) {
      shown.push(result(`find.html?q=${encodeURIComponent(query)}`, `All ${displays.length} displays`, ""));
    }
    if (sections.length > 0) shown.push(element("h2", "Pages"));
    for (const section of sections.slice(0, MOST_SECTIONS)) {
      const title = section.heading === section.page ? section.page : `${section.page}: ${section.heading}`;
      shown.push(result(section.url, title, excerpt(section, query)));
    }
    document.getElementById("results").replaceChildren(...shown);
    document.getElementById("status").textContent = isEmpty
      ? "Type a few words, a part number, a controller or a size."
      : `${count(displays.length, "display")} and ${count(sections.length, "section")}.`;
  });
}
