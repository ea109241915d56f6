// The page's state and its words. Text from the files goes in only as text, never as markup.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const WRONG_LISTED = 200;
let replay,
	dueTimes,
	playing = false,
	lastFrame = 0,
	owed = 0;

// Names the marked instruction, counted from 1. An illegal plan is known only up to its fault.
function whereabouts() {
	const { moment, length, foul, faulty } = replay;
	const played = `${length} instruction${length === 1 ? "" : "s"}`;
	const total = foul ? `${length} legal ones` : length;
	if (moment < length) return `Instruction ${moment + 1} of ${total}`;
	if (!foul) return `Finished after ${played}`;
	return faulty ? `Stopped at instruction ${moment + 1}` : `Stopped after ${played}`;
}

function show(moment) {
	replay.seek(moment);
	const { moment: now, length, foul, spent } = replay;
	const cost = now < length ? spent[now + 1] - spent[now] : 0;
	const [current, after] = replay.ahead(now);
	const texts = {
		status: `${whereabouts()}, excess so far ${spent[now]}`,
		trip:
			`${replay.hasTurned(now) ? "Handing out" : "Storing"}, trip ${replay.trip + 1}, ` +
			`carrying ${replay.loads[now] || "nothing"}` +
			(cost ? `. This step: wrong way, +${cost}` : ""),
		before: replay.text(now - 16, now),
		current,
		after,
		foul: foul?.text ?? "",
		red: replay.isAtFoul ? "broken rule" : "wrong way",
	};
	for (const [id, text] of Object.entries(texts)) {
		if (element(id).textContent !== text) element(id).textContent = text;
	}
	element("opening").style.visibility = "hidden";
	// After Back, WebKit resets the slider to its default, although it has kept the page alive.
	element("scrubber").value = element("scrubber").defaultValue = now;
	drawGrid();
}

// In a small window, the controls scroll the grid or the instruction out of view.
function reveal() {
	for (const part of document.querySelectorAll("main, aside")) part.scrollTop = 0;
}

function setPlaying(on) {
	if (on) reveal();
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
	reveal();
}

function recolour() {
	const byNumber = element("colour").value === "number";
	dueTimes = [];
	replay.arrivals.forEach(
		(number, index, all) => (dueTimes[number] = byNumber ? number : all.length - index),
	);
	drawGrid();
	reveal();
}

function loadCase() {
	const chosen = data.cases[element("case").selectedIndex];
	replay = new Replay(chosen);
	element("verdict").textContent = chosen.foul
		? "illegal"
		: `${chosen.plan.length} characters, excess ${chosen.excess}, score ${chosen.score}`;
	element("opening").hidden = Boolean(chosen.foul);
	const { wrong, spent } = replay;
	const saved = chosen.foul ? 0 : spent.at(-1) - chosen.excess;
	element("wrong-count").textContent =
		`Wrong-way steps: ${wrong.length}` +
		(wrong.length > WRONG_LISTED ? ` (the first ${WRONG_LISTED} below)` : "") +
		(saved ? `. Never filling the grid saves ${saved}.` : "");
	element("wrong-list").replaceChildren(
		...wrong.slice(0, WRONG_LISTED).map(({ step, cost }) =>
			Object.assign(document.createElement("button"), {
				textContent:
					`+${cost} for ${replay.text(step, step + 1)} at instruction ${step + 1}`,
				// By a double click's second half, `reveal` may have scrolled another step here.
				onclick: ({ detail }) => detail > 1 || jump(step),
			}),
		),
	);
	element("wrong-list").scrollTop = 0;
	element("next-wrong").disabled = !wrong.length;
	element("scrubber").max = replay.length;
	recolour();
	drawTimeline();
	jump(chosen.foul ? replay.length : replay.full);
	element("opening").style.visibility = "";
}
