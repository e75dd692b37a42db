const depot = document.getElementById("depot");
depot.value = localStorage.getItem("depot") ?? "";
depot.addEventListener("input", () => localStorage.setItem("depot", depot.value));
document.getElementById("print").addEventListener("click", () => print());
