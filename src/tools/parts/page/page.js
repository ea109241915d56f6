// The page: drawing and controls. Text from the files goes in only as text, never as markup.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const RED = "#c4122f",
	INK = "#1c2430",
	ROUTE = "#1763d6";
const WRONG_LISTED = 200;
// Instructions drawn on each side of the present one: enough for a straight trip at 64×64.
const ROUTE_SHOWN = 260;
// Pixels at each end of the timeline, to line it up with the scrubber's thumb.
const INSET = 8;
let replay,
	dueTimes,
	playing = false,
	lastFrame = 0,
	owed = 0;

const shade = (fraction) => `hsl(${50 + 200 * fraction} 70% ${68 + 10 * fraction}%)`;

// Sizes a canvas to its box, and returns a cleared pen that works in CSS pixels.
function penFor(canvas) {
	const { clientWidth: width, clientHeight: height } = canvas;
	canvas.width = width * devicePixelRatio;
	canvas.height = height * devicePixelRatio;
	const pen = canvas.getContext("2d");
	pen.scale(devicePixelRatio, devicePixelRatio);
	return [pen, width, height];
}

function drawGrid() {
	const { rows, cols, moment, cells, target, isAtFoul } = replay;
	const [pen, width, height] = penFor(element("grid"));
	// A target beyond the wall gets room.
	const [row, col] = target ?? [0, 0];
	const [top, bottom] = [Math.min(row, 0), Math.max(row + 1, rows)],
		[left, right] = [Math.min(col, 0), Math.max(col + 1, cols)];
	const size = Math.min(width / (right - left), height / (bottom - top), 96);
	pen.translate((width - size * (left + right)) / 2, (height - size * (top + bottom)) / 2);
	const centre = (cell) => [((cell % cols) + 0.5) * size, (Math.floor(cell / cols) + 0.5) * size];
	const square = (cell, share, colour) => {
		const [x, y] = centre(cell),
			side = size * share;
		pen.fillStyle = colour;
		pen.fillRect(x - side / 2, y - side / 2, side, side);
	};
	const label = (cell, text, colour) => {
		pen.fillStyle = colour;
		if (size >= 14) pen.fillText(text, ...centre(cell), size * 0.7);
	};
	const shipment = (cell, number, share) => {
		square(cell, share, shade(dueTimes[number] / replay.arrivals.length));
		label(cell, number, INK);
	};
	const line = (points, colour) => {
		pen.strokeStyle = colour;
		pen.beginPath();
		for (const point of points) pen.lineTo(...point);
		pen.stroke();
	};
	Object.assign(pen, {
		lineWidth: size / 9,
		lineCap: "round",
		lineJoin: "round",
		textAlign: "center",
		textBaseline: "middle",
		font: `${size * 0.38}px system-ui, sans-serif`,
	});
	replay.floor.forEach((_, cell) => square(cell, 0.96, cell ? "#e4e7ec" : "#c3c9d4"));

	// A broken rule is marked alone, without the trip that led to it.
	const [start, end = start] = isAtFoul ? [moment] : replay.trips.slice(replay.trip);
	const from = Math.max(start, moment - ROUTE_SHOWN),
		to = Math.min(end, moment + ROUTE_SHOWN);
	line(cells.slice(from, to + 1).map(centre), ROUTE);
	for (let step = from; step < to; step++) {
		const wrong = replay.spent[step + 1] > replay.spent[step],
			handled = replay.handled[step];
		if (handled >= 0) square(handled, 1, wrong ? RED : ROUTE);
		if (handled >= 0) square(handled, 0.8, "#e4e7ec");
		const ends = [cells[step], handled < 0 ? cells[step + 1] : handled];
		if (wrong || handled >= 0) line(ends.map(centre), wrong ? RED : ROUTE);
	}
	replay.floor.forEach((number, cell) => number && shipment(cell, number, 0.84));
	square(cells[moment], 0.96, isAtFoul && !target ? RED : INK);
	if (replay.loads[moment]) shipment(cells[moment], replay.loads[moment], 0.72);
	else square(cells[moment], 0.3, "#fff");
	if (isAtFoul && target) {
		pen.strokeStyle = RED;
		pen.strokeRect((col + 0.06) * size, (row + 0.06) * size, 0.88 * size, 0.88 * size);
	}
}

function drawTimeline() {
	const [pen, width, height] = penFor(element("timeline"));
	const place = (moment) => INSET + ((width - 2 * INSET) * moment) / Math.max(1, replay.length);
	const turn = place(Math.min(replay.full, replay.length));
	pen.font = "11px system-ui, sans-serif";
	for (const [from, to, colour, name] of [
		[INSET, turn, "#e3edfc", "storing"],
		[turn, width - INSET, "#e4f4e6", "handing out"],
	]) {
		pen.fillStyle = colour;
		pen.fillRect(from, 14, to - from, height);
		pen.fillStyle = "#566070";
		if (to - from > 80) pen.fillText(name, (from + to) / 2 - 25, height - 11);
	}
	// Steps too close for labels of their own share one, with their total.
	const labels = [];
	let drawn = -1;
	pen.fillStyle = RED;
	for (const { step, cost } of replay.wrong) {
		const x = Math.round(place(step));
		if (x !== drawn) pen.fillRect(x - 1, 14, 2, height);
		drawn = x;
		const last = labels.at(-1);
		if (last && x - last.x < (replay.wrong.length > WRONG_LISTED ? 48 : 24)) last.cost += cost;
		else labels.push({ x, cost });
	}
	for (const { x, cost } of labels) {
		pen.fillText(`+${cost}`, Math.min(x - 4, width - pen.measureText(`+${cost}`).width), 10);
	}
}

function show(moment) {
	replay.seek(moment);
	const { moment: now, length, foul, spent } = replay;
	const cost = now < length ? spent[now + 1] - spent[now] : 0;
	const texts = {
		status: `Instruction ${now} of ${length}, excess so far ${spent[now]}`,
		trip:
			`${now < replay.full ? "Storing" : "Handing out"}, trip ${replay.trip + 1}, ` +
			`carrying ${replay.loads[now] || "nothing"}${cost ? `. Next step: wrong way, +${cost}` : ""}`,
		before: replay.text(now - 16, now),
		current: replay.isAtFoul ? replay.faulty : replay.text(now, now + 1),
		after: replay.isAtFoul ? replay.unplayed : replay.text(now + 1, now + 24),
		foul: foul?.text ?? "",
	};
	for (const [id, text] of Object.entries(texts)) {
		if (element(id).textContent !== text) element(id).textContent = text;
	}
	element("scrubber").value = now;
	drawGrid();
}

function setPlaying(on) {
	if (on && replay.moment === replay.length) show(0);
	playing = on;
	element("play").textContent = on ? "Pause" : "Play";
}

function frame(time) {
	if (playing) {
		owed += (Math.min(time - lastFrame, 100) / 1000) * element("speed").value;
		if (owed >= 1) show(replay.moment + Math.floor(owed));
		owed %= 1;
		if (replay.moment === replay.length) setPlaying(false);
	}
	lastFrame = time;
	requestAnimationFrame(frame);
}

function jump(moment = replay.moment) {
	setPlaying(false);
	show(moment);
}

function recolour() {
	const byNumber = element("colour").value === "number";
	dueTimes = [];
	replay.arrivals.forEach(
		(number, index, all) => (dueTimes[number] = byNumber ? number : all.length - index),
	);
	drawGrid();
}

function loadCase() {
	const chosen = data.cases[element("case").selectedIndex];
	replay = new Replay(chosen);
	element("verdict").textContent = chosen.foul
		? "illegal"
		: `${chosen.plan.length} characters, excess ${chosen.excess}, score ${chosen.score.toFixed(3)}`;
	const { wrong, spent } = replay;
	const saved = chosen.foul ? 0 : spent.at(-1) - chosen.excess;
	element("wrong-count").textContent =
		`Wrong-way steps: ${wrong.length}` +
		(wrong.length > WRONG_LISTED ? ` (the first ${WRONG_LISTED} below)` : "") +
		(saved ? `. Never filling the grid saves ${saved}.` : "");
	element("wrong-list").replaceChildren(
		...wrong.slice(0, WRONG_LISTED).map(({ step, cost }) =>
			Object.assign(document.createElement("button"), {
				textContent: `+${cost} for ${replay.text(step, step + 1)} at instruction ${step}`,
				onclick: () => jump(step),
			}),
		),
	);
	element("scrubber").max = replay.length;
	recolour();
	drawTimeline();
	jump(chosen.foul ? replay.length : replay.full);
}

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
// The control that has the focus only because it was clicked. Space is not meant for that one.
let clicked = null;
document.onpointerdown = ({ target }) => (clicked = target.closest("button, select"));
document.addEventListener("focusout", ({ target }) => target === clicked && (clicked = null));
document.onkeydown = (event) => {
	if (event.key === " ") clicked?.blur();
	const action = keys[keyName(event)];
	// A key that is held toggles play only once.
	const isToggle = action === buttons.play || (event.key === "Enter" && event.target.id === "play");
	if (event.repeat && isToggle) return event.preventDefault();
	if (!action) return;
	event.preventDefault();
	action();
};
element("case").onchange = loadCase;
element("colour").onchange = recolour;
element("scrubber").oninput = (event) => jump(Number(event.target.value));
element("timeline").onclick = ({ offsetX, target }) =>
	jump(Math.round(((offsetX - INSET) / (target.clientWidth - 2 * INSET)) * replay.length));
window.onresize = () => {
	drawGrid();
	drawTimeline();
};

document.title = element("title").textContent = data.title;
element("legend").style.background =
	`linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(shade)})`;
data.cases.forEach(({ rows, cols, foul }, index) =>
	element("case").add(new Option(`Case ${index + 1}: ${rows}×${cols}${foul ? ", illegal" : ""}`)),
);
element("case").selectedIndex = data.first - 1;
loadCase();
requestAnimationFrame(frame);
