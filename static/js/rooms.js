// Keeps the chosen cluster in view on the master track schedule.

function showChosen() {
  document.querySelector(".tracks .chosen a")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

showChosen();
document.addEventListener("editor:updated", showChosen);
