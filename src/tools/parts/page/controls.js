// What the keys and the controls do, and the start of the page.

function turnDial(id, by) {
	const dial = element(id),
		index = dial.selectedIndex + by;
	if (index < 0 || index >= dial.length) return;
	dial.selectedIndex = index;
	dial.dispatchEvent(new Event("change"));
}

const buttons = {
	"play": () => setPlaying(!playing),
	"last-step": () => jump(replay.moment - 1),
	"next-step": () => jump(replay.moment + 1),
	"last-trip": () => jump(replay.trips.findLast((moment) => moment < replay.moment)),
	"next-trip": () => jump(replay.trips.find((moment) => moment > replay.moment)),
	"next-wrong": () =>
		jump((replay.wrong.find(({ step }) => step > replay.moment) ?? replay.wrong[0])?.step),
};
const keys = {
	" ": buttons["play"],
	"ArrowLeft": buttons["last-step"],
	"ArrowRight": buttons["next-step"],
	"ArrowUp": buttons["last-trip"],
	"ArrowDown": buttons["next-trip"],
	"w": buttons["next-wrong"],
	"W": () =>
		jump(
			(replay.wrong.findLast(({ step }) => step < replay.moment) ?? replay.wrong.at(-1))
				?.step,
		),
	"Home": () => jump(0),
	"f": () => jump(replay.full),
	"End": () => jump(replay.length),
	"-": () => turnDial("speed", -1),
	"+": () => turnDial("speed", 1),
	"=": () => turnDial("speed", 1),
	"[": () => turnDial("case", -1),
	"]": () => turnDial("case", 1),
};

// Where the letters are not Latin, a key goes by its place on the keyboard.
const PLACES = { KeyW: "w", KeyF: "f", BracketLeft: "[", BracketRight: "]" };

// The entry of `keys` that an event means, unless it is for the browser or the focused control.
function keyName(event) {
	const { key, code, altKey, ctrlKey, metaKey, shiftKey } = event;
	const target = document.activeElement;
	if (key === " " && target.matches("button, select")) return undefined;
	if (/^Arrow(Up|Down)$/.test(key) && target.matches("select")) return undefined;
	// Many layouts need AltGr or Option for a symbol. Windows reports AltGr as Ctrl with Alt.
	const isComposed = /^[-+=[\]]$/.test(key) && (altKey || event.getModifierState("AltGraph"));
	if (metaKey || ((ctrlKey || altKey) && !isComposed)) return undefined;
	const isForeign = /^\p{L}$/u.test(key) && !/\p{Script=Latin}/u.test(key);
	const name = isForeign ? PLACES[code] : key.length === 1 ? key.toLowerCase() : key;
	// Only Shift turns W round. Caps Lock also makes a capital.
	return name === "w" && shiftKey ? "W" : name;
}

for (const [id, action] of Object.entries(buttons)) element(id).onclick = action;
// A control that has the focus only because it was clicked gives it up to the page's keys.
let isFocusByPointer = false;
document.onpointerdown = () => (isFocusByPointer = true);
document.onkeydown = (event) => {
	if (event.key === "Tab") isFocusByPointer = false;
	if (isFocusByPointer && event.key in keys) document.activeElement.blur();
	const action = keys[keyName(event)];
	// A key that is held toggles play only once.
	const isToggle =
		action === buttons.play || (event.key === "Enter" && event.target.id === "play");
	if (event.repeat && isToggle) return event.preventDefault();
	if (!action) return;
	event.preventDefault();
	action();
};
element("case").onchange = loadCase;
element("colour").onchange = recolour;
element("scrubber").oninput = (event) => jump(Number(event.target.value));
element("timeline").onclick = ({ offsetX }) => jump(momentAt(offsetX));
window.onresize = () => {
	drawGrid();
	drawTimeline();
};

// After Back or a reload, a browser would restore the controls, and not what they have chosen.
for (const control of document.querySelectorAll("select, input")) control.autocomplete = "off";
document.title = element("title").title = element("title").textContent = data.title;
element("legend").style.background =
	`linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(shade)})`;
data.cases.forEach(({ rows, cols, foul }, index) =>
	element("case").add(new Option(`Case ${index + 1}: ${rows}×${cols}${foul ? ", illegal" : ""}`)),
);
element("case").selectedIndex = data.first - 1;
loadCase();
requestAnimationFrame(frame);
