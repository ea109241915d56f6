// The two pictures of the present replay: the grid and the timeline.

const RED = "#c4122f",
	INK = "#1c2430",
	ROUTE = "#1763d6";
const FONT = "system-ui, sans-serif",
	SMALLEST_FONT = 4;
// Up to this side, the judge's longest, a low window scrolls sooner than a grid loses its numbers.
const NUMBERED_SIDE = 20;
// Pixels across the outline of a fault, however small its cell is.
const SMALLEST_MARK = 12;
// The share of its cell's side that a stored shipment takes.
const STORED = 0.88;
// Instructions drawn on each side of the present one: enough for a straight trip at 64×64.
const ROUTE_SHOWN = 260;
// Pixels at each end of the timeline, to line it up with the scrubber's thumb.
const INSET = 8;
// Pixels between two costs on the timeline, at least.
const LABEL_GAP = 6;
// Pixels by which a click may miss a mark of the timeline.
const REACH = 14;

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
	// A target beyond the wall gets room.
	const [row, col] = target ?? [0, 0];
	const [top, bottom] = [Math.min(row, 0), Math.max(row + 1, rows)],
		[left, right] = [Math.min(col, 0), Math.max(col + 1, cols)];
	// A number is as large as its square allows. If the longest is too small, none is drawn.
	const ruler = Object.assign(element("grid").getContext("2d"), { font: `100px ${FONT}` });
	const digit = ruler.measureText("0").width / 100;
	const fit = (number, side) => side * Math.min(0.66, 0.92 / (digit * `${number}`.length));
	const numberedSize = SMALLEST_FONT / fit(replay.arrivals.length, STORED);
	const least = Math.max(rows, cols) <= NUMBERED_SIDE ? numberedSize * (bottom - top) : 0;
	element("stage").style.setProperty("--least", `${Math.ceil(least)}px`);
	element("stage").style.setProperty("--shape", (right - left) / (bottom - top));
	const [pen, width, height] = penFor(element("grid"));
	const size = Math.min(width / (right - left), height / (bottom - top), 96);
	pen.translate((width - size * (left + right)) / 2, (height - size * (top + bottom)) / 2);
	const centre = (cell) => [((cell % cols) + 0.5) * size, (Math.floor(cell / cols) + 0.5) * size];
	const square = (cell, share, colour) => {
		const [x, y] = centre(cell),
			side = size * share;
		pen.fillStyle = colour;
		pen.fillRect(x - side / 2, y - side / 2, side, side);
	};
	const shipment = (cell, number, share) => {
		square(cell, share, shade(dueTimes[number] / replay.arrivals.length));
		if (size < numberedSize) return;
		const height = fit(number, size * share),
			[x, y] = centre(cell);
		Object.assign(pen, { fillStyle: INK, font: `${height}px ${FONT}` });
		pen.fillText(number, x, y + 0.36 * height);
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
	});
	replay.floor.forEach((_, cell) => square(cell, 0.96, cell ? "#e4e7ec" : "#c3c9d4"));

	// A broken rule is marked alone, without the trip that led to it.
	const [start, end = start] = isAtFoul ? [moment] : replay.trips.slice(replay.trip);
	const from = Math.max(start, moment - ROUTE_SHOWN),
		to = Math.min(end, moment + ROUTE_SHOWN);
	line(cells.slice(from, to + 1).map(centre), ROUTE);
	// Red goes on last, so that no later step of the trip hides it.
	for (const colour of [ROUTE, RED]) {
		const steps = Array.from({ length: to - from }, (_, index) => from + index).filter(
			(step) => colour === (replay.spent[step + 1] > replay.spent[step] ? RED : ROUTE),
		);
		for (const handled of steps.map((step) => replay.handled[step])) {
			if (handled >= 0) square(handled, 1, colour);
			if (handled >= 0) square(handled, 0.8, "#e4e7ec");
		}
		for (const step of steps) {
			const handled = replay.handled[step],
				ends = [cells[step], handled < 0 ? cells[step + 1] : handled];
			if (colour === RED || handled >= 0) line(ends.map(centre), colour);
		}
	}
	replay.floor.forEach((number, cell) => number && shipment(cell, number, STORED));
	square(cells[moment], 0.96, isAtFoul && !target ? RED : INK);
	if (replay.loads[moment]) shipment(cells[moment], replay.loads[moment], 0.72);
	else square(cells[moment], 0.3, "#fff");
	if (isAtFoul) {
		const [x, y] = target ? [(col + 0.5) * size, (row + 0.5) * size] : centre(cells[moment]),
			side = Math.max(0.88 * size, SMALLEST_MARK);
		Object.assign(pen, { strokeStyle: RED, lineWidth: Math.max(size / 9, 2) });
		pen.strokeRect(x - side / 2, y - side / 2, side, side);
	}
}

// The timeline's pixels for each instruction.
const pitch = () => (element("timeline").clientWidth - 2 * INSET) / Math.max(1, replay.length);

// The moment that a click at `x` means: the first step of the nearest mark, if one is in reach.
function momentAt(x) {
	const scale = pitch();
	let moment = Math.round((x - INSET) / scale),
		nearest = REACH;
	for (const { step } of replay.wrong) {
		const distance = Math.abs(Math.round(INSET + scale * step) - x);
		if (distance < nearest) [moment, nearest] = [step, distance];
	}
	return moment;
}

function drawTimeline() {
	const [pen, width, height] = penFor(element("timeline"));
	const scale = pitch(),
		place = (moment) => INSET + scale * moment;
	const turn = replay.hasTurned(replay.length) ? place(replay.full) : width - INSET;
	pen.font = `11px ${FONT}`;
	for (const [from, to, colour, name] of [
		[INSET, turn, "#e3edfc", "storing"],
		[turn, width - INSET, "#e4f4e6", "handing out"],
	]) {
		pen.fillStyle = colour;
		pen.fillRect(from, 14, to - from, height);
		pen.fillStyle = "#566070";
		if (to - from > 80) pen.fillText(name, (from + to) / 2 - 25, height - 11);
	}
	const labelled = (x, cost) => {
		const size = pen.measureText(`+${cost}`).width,
			left = Math.min(x - 4, width - size);
		return { x, cost, left, right: left + size };
	};
	// Steps whose labels would touch share one, with their total.
	const labels = [];
	let drawn = -1;
	pen.fillStyle = RED;
	for (const { step, cost } of replay.wrong) {
		const x = Math.round(place(step));
		if (x !== drawn) pen.fillRect(x - 1, 14, 2, height);
		drawn = x;
		let label = labelled(x, cost);
		while (labels.length && label.left < labels.at(-1).right + LABEL_GAP) {
			const last = labels.pop();
			label = labelled(last.x, last.cost + label.cost);
		}
		labels.push(label);
	}
	for (const { cost, left } of labels) pen.fillText(`+${cost}`, left, 10);
}
