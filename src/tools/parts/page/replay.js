// The model: a plan's legal part, decoded once, and the warehouse at any moment of it.
// Moment i is the one after i instructions, so instruction i leads from moment i to i + 1.

class Replay {
	constructor({ rows, cols, arrivals, plan, foul }) {
		Object.assign(this, { rows, cols, arrivals, plan, foul });
		// By moment: characters played, the forklift's cell, and its load.
		this.starts = [0];
		this.cells = [0];
		this.loads = [0];
		// By instruction: the cell that it lifts out of or sets down in, or -1.
		this.handled = [];
		// The moments at which trips begin or end.
		this.trips = [0];
		// The moment at which storing turns into handing out.
		this.full = Infinity;
		this.price(this.decode());
		this.floor = new Uint16Array(rows * cols);
		this.moment = 0;
		// The instruction that breaks a rule, if one does.
		[this.faulty] = this.ahead(this.length);
		this.target = this.aim();
	}

	// The row and column that the faulty instruction aims at, if any. They may be beyond the wall.
	aim() {
		const at = this.cells.at(-1),
			step = { N: [-1, 0], S: [1, 0], W: [0, -1], E: [0, 1] }[this.faulty.at(-1)];
		if (step) return [Math.floor(at / this.cols) + step[0], (at % this.cols) + step[1]];
		return /^[PD]$/.test(this.faulty) ? [0, 0] : null;
	}

	get isAtFoul() {
		return Boolean(this.foul) && this.moment === this.length;
	}

	// Whether storing is over at `moment`. The end of a plan goes with its last instruction.
	hasTurned(moment) {
		return Math.min(moment, this.length - 1) >= this.full;
	}

	// Fills the lists, and returns for each moment what a perfect retrieval from there would cost.
	decode() {
		const { cols, plan } = this;
		const offset = { N: -cols, S: cols, W: -1, E: 1 };
		const depth = (cell) => Math.floor(cell / cols) + (cell % cols);
		const floor = new Uint16Array(this.rows * cols),
			worth = [0];
		let at = 0,
			load = 0,
			taken = 0,
			handed = 0,
			stored = 0;
		for (let index = 0; index < (this.foul ? this.foul.position - 1 : plan.length);) {
			const letter = plan[index++],
				moment = this.handled.length + 1;
			let cell = -1;
			if (letter === "P") {
				load = this.arrivals[taken++];
				if (moment > 1) this.trips.push(moment - 1);
			} else if (letter === "D") {
				load = 0;
				handed++;
				this.trips.push(moment);
			} else if (letter === "L" || letter === "U") {
				cell = at + offset[plan[index++]];
				stored += (load ? 1 : -1) * (2 * depth(cell) + 1);
				[floor[cell], load] = [load, floor[cell]];
			} else {
				at += offset[letter];
			}
			this.handled.push(cell);
			this.starts.push(index);
			this.cells.push(at);
			this.loads.push(load);
			worth.push(stored + (load ? depth(at) + 1 : -depth(at)));
			const turning = taken === this.arrivals.length && !handed;
			if (turning && !(worth[moment] <= worth[this.full])) this.full = moment;
		}
		this.length = this.handled.length;
		const marks = new Set([...this.trips, Math.min(this.full, this.length), this.length]);
		this.trips = [...marks].sort((a, b) => a - b);
		return worth;
	}

	// An instruction costs its characters less its progress. Only wrong-way steps cost.
	price(worth) {
		this.wrong = [];
		this.spent = [0];
		for (let step = 0; step < this.length; step++) {
			const progress = (worth[step + 1] - worth[step]) * (step < this.full ? 1 : -1);
			const cost = this.starts[step + 1] - this.starts[step] - progress;
			if (cost) this.wrong.push({ step, cost });
			this.spent.push(this.spent[step] + cost);
		}
	}

	// Moves to `moment`, in time proportional to the distance.
	seek(moment) {
		moment = Math.max(0, Math.min(this.length, moment));
		while (this.moment !== moment) {
			const forward = this.moment < moment;
			const cell = this.handled[forward ? this.moment : this.moment - 1];
			if (cell >= 0) this.floor[cell] = this.loads[this.moment];
			this.moment += forward ? 1 : -1;
		}
	}

	// The index of the trip under way.
	get trip() {
		const next = this.trips.findIndex((moment) => moment > this.moment);
		return next < 0 ? Math.max(0, this.trips.length - 2) : next - 1;
	}

	// The instruction at `moment` and some text after it, past a fault too if the plan is to blame.
	ahead(moment) {
		const end = this.foul?.isInPlan ? undefined : this.starts.at(-1);
		return /^([LU]?.?)(.{0,24})/su.exec(this.plan.slice(this.starts[moment], end)).slice(1);
	}

	text(from, to) {
		const clamp = (moment) => Math.max(0, Math.min(this.length, moment));
		return this.plan.slice(this.starts[clamp(from)], this.starts[clamp(to)]);
	}
}
