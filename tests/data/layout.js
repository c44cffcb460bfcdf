// Appended to a report in a frame. Tells the parent how many verdicts there are, how many of them
// lie off to the side, and how far down the first figure begins.
addEventListener("load", () => {
    const top = Math.round(document.querySelector("figure").getBoundingClientRect().top);
    for (const fold of document.querySelectorAll("details")) fold.open = true;
    const words = /^(match|better|some-seeds|worse|below-optimum|holds|in-part|not-shown|fails)$/;
    const cells = [...document.querySelectorAll("td, th")].filter(
        (cell) => cell.offsetWidth > 0 && (words.test(cell.textContent) || cell.closest(".answer")));
    const hidden = cells.filter(
        (cell) => cell.getBoundingClientRect().right > cell.closest(".scroll").getBoundingClientRect().right + 1);
    const overflow = document.documentElement.scrollWidth - document.documentElement.clientWidth;
    const names = [...new Set(hidden.map((cell) => cell.closest("details")?.firstChild.textContent))];
    parent.postMessage(
        `{"cells": ${cells.length}, "hidden": ${hidden.length}, "overflow": ${overflow}, "top": ${top}, "in": "${names}"}`, "*");
});
