// Drives the replay page in headless Chromium, and briefly in Firefox.
// Usage: node viewer.js WAREHOUSEMAN [FOLDER]. With a folder, it leaves screenshots there.
"use strict";
const assert = require("node:assert/strict");
const { execSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium, firefox } = require("playwright-core");

const [binary, screenshots] = process.argv.slice(2).map((name) => path.resolve(name));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "viewer-"));
const run = (...words) =>
	spawnSync(binary, words, { cwd: scratch, encoding: "utf8", maxBuffer: 1e8 }).stdout;
const write = (name, text) => fs.writeFileSync(path.join(scratch, name), text);
const EXAMPLE = "2 3\n3 1 2 4 5\n",
	ANSWER = "PSEUENWPUSPEUSWPEUEWLSUEPUSLEDELSWDESLENWDELEWDLSD";
const DESKTOP = { width: 1100, height: 760 },
	PHONE = { width: 375, height: 667 },
	// What a small phone's browser leaves of that.
	BROWSED = { width: 375, height: 553 },
	SIDEWAYS = { width: 667, height: 375 };
const LONG_NAME = `${"a-long-name-".repeat(15)}plans.out`;
const generate = (rows, cols) =>
	run("gen", "--seed", "4", "--cases", "1", "--rows", `${rows}`, "--cols", `${cols}`);
let page;

async function open(cases, plans, name = "plans.out") {
	write("cases.in", cases);
	write(name, plans ?? run("cases.in", "--effort", "10"));
	run("view", "cases.in", name, "-o", "replay.html");
	await page.goto(pathToFileURL(path.join(scratch, "replay.html")).href);
}
const text = (id) => page.textContent(`#${id}`);
const moment = async () => Number(await page.inputValue("#scrubber"));
const floor = () => page.evaluate("[...replay.floor]");
const frame = () => page.evaluate(() => new Promise(requestAnimationFrame));
const settle = () => frame().then(frame);
async function press(...keys) {
	for (const key of keys) await page.keyboard.press(key);
	return moment();
}

// The box around the grid's pixels of one colour, as [left, top, right, bottom].
const box = (colour) =>
	page.evaluate((colour) => {
		const { width, height } = element("grid");
		const { data } = element("grid").getContext("2d").getImageData(0, 0, width, height);
		const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)).concat(255);
		let found = null;
		for (let pixel = 0; pixel < width * height; pixel++) {
			if (!wanted.every((value, index) => data[4 * pixel + index] === value)) continue;
			const [x, y] = [pixel % width, Math.floor(pixel / width)];
			const [left, top, right] = found ?? [x, y, x];
			found = [Math.min(left, x), top, Math.max(right, x), y];
		}
		return found;
	}, colour);

// The parts that are too narrow or too low for what they hold.
const spilt = () =>
	page.evaluate(() => {
		const all = (selector) => [...document.querySelectorAll(selector)];
		const lines = all("aside > :not(#panel), #panel > :not(#wrong-list), nav button");
		return [
			...all("html, main, aside, nav button").filter((it) => it.scrollWidth > it.clientWidth),
			...lines.filter((it) => it.scrollHeight > it.clientHeight + 1),
		].map((it) => it.id || it.tagName);
	});
const bounds = (selector) => page.locator(selector).boundingBox();

// What a canvas writes when it is drawn again, as [text, x, width].
const written = (id) =>
	page.evaluate((id) => {
		const pen = element(id).getContext("2d"),
			drawn = [];
		pen.fillText = (text, x) => drawn.push([`${text}`, x, pen.measureText(text).width]);
		window.onresize();
		delete pen.fillText;
		return drawn;
	}, id);

// Those of the parts that are cut off, or lie under something else.
const covered = (selector) =>
	page.$$eval(selector, (all) =>
		all
			.filter((it) => {
				const { left, right, top, bottom } = it.getBoundingClientRect();
				const isSeen = (y) => it.contains(document.elementFromPoint((left + right) / 2, y));
				return !it.hidden && bottom > top && !(isSeen(top + 1) && isSeen(bottom - 1));
			})
			.map((it) => it.id || it.tagName),
	);

const tests = {
	async "steps by instruction and by trip"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		assert.equal(await text("verdict"), "50 characters, excess 4, score 21.000");
		assert.deepEqual(await floor(), [0, 1, 4, 5, 2, 3], "it opens on the full warehouse");
		assert.equal(await press("Home", "ArrowRight", "ArrowRight", "ArrowLeft"), 1);
		assert.match(await text("trip"), /Storing, trip 1, carrying 3/);
		assert.equal(await press("ArrowDown"), 6);
		assert.deepEqual(await floor(), [0, 0, 0, 0, 0, 3]);
		await press("f");
		assert.deepEqual(await floor(), [0, 1, 4, 5, 2, 3]);
		await press("End");
		assert.deepEqual(await floor(), [0, 0, 0, 0, 0, 0]);
		assert.equal(await press("Home", "ArrowDown", "ArrowDown", "ArrowUp"), 6);
		await page.fill("#scrubber", "8");
		assert.deepEqual(await floor(), [0, 0, 0, 1, 0, 3]);
	},
	async "rounds a score as check does"() {
		// Here a score has sixteenths, and one in four of those is a tie that JavaScript rounds up.
		await open(generate(13, 20));
		const plan = fs.readFileSync(path.join(scratch, "plans.out"), "utf8");
		for (const detours of [0, 1, 2, 3]) {
			await open(generate(13, 20), "EW".repeat(detours) + plan);
			const [score] = /score \S+/.exec(run("check", "cases.in", "plans.out"));
			assert.ok((await text("verdict")).endsWith(score), score);
		}
	},
	async "jumps to the wrong-way step"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		await press("Home", "w");
		assert.equal(await text("current"), "LS");
		assert.match(await text("trip"), /wrong way, \+4/);
	},
	async "plays, pauses and changes case"() {
		await open(`2\n${EXAMPLE}2 2\n3 2 1\n`, `${ANSWER}\nPEUSWPUSPDLSDELSWD`);
		await press("+", "+", " ");
		await page.waitForFunction(() => !playing && replay.moment === replay.length);
		await press("-", "-", "-", "-", " ");
		assert.equal(await text("play"), "Pause");
		await page.click("#play");
		assert.equal(await text("play"), "Play");
		await press("]");
		assert.equal(await text("verdict"), "18 characters, excess -4, score 18.667");
		assert.match(await text("wrong-count"), /steps: 0\. Never filling the grid saves 4/);
	},
	async "takes keys as other keyboards type them"() {
		await open(`2\n${EXAMPLE}${EXAMPLE}`, `${ANSWER}\n${ANSWER}`);
		const chosen = () => page.evaluate("element('case').selectedIndex");
		const type = (event) => page.dispatchEvent("body", "keydown", event);
		// AltGr on Windows, AltGr on Linux, and Option on a Mac.
		for (const held of [
			{ ctrlKey: true, altKey: true },
			{ modifierAltGraph: true },
			{ altKey: true },
		]) {
			await type({ key: "]", code: "Digit9", ...held });
			assert.equal(await chosen(), 1);
			await type({ key: "[", code: "Digit8", ...held });
			assert.equal(await chosen(), 0);
		}
		const full = await moment();
		for (const shortcut of [
			{ key: "]", ctrlKey: true },
			{ key: "]", metaKey: true },
			{ key: "ArrowLeft", altKey: true },
		]) {
			await type(shortcut);
			assert.deepEqual([await chosen(), await moment()], [0, full]);
		}
		await press("Home");
		await type({ key: "\u0430", code: "KeyF" });
		assert.equal(await moment(), full, "a Cyrillic layout");
	},
	async "toggles play once for a key that is held"() {
		for (const key of [" ", "Enter"]) {
			await open(`1\n${EXAMPLE}`, ANSWER);
			await page.selectOption("#speed", { index: 0 });
			await (key === "Enter" ? page.focus("#play") : page.click("#last-trip"));
			for (let repeat = 0; repeat < 4; repeat++) await page.keyboard.down(key);
			await page.keyboard.up(key);
			assert.equal(await text("play"), "Pause", key);
		}
	},
	async "leaves Space to the focused button"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		await page.focus("#next-step");
		assert.equal(await press("Home", " ", " "), 2);
		assert.equal(await text("play"), "Play");
	},
	async "plays on Space after a click on a button"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		await page.selectOption("#speed", "2");
		await page.click("#last-trip");
		await press(" ");
		assert.equal(await text("play"), "Pause");
		await page.click("#last-step");
		await press("Tab", "Shift+Tab", "End");
		const end = await moment();
		assert.equal(await press(" "), end - 1, "the keyboard has brought the focus back");
	},
	async "leaves the arrows to a menu only if the keyboard has brought the focus there"() {
		await open(`2\n${EXAMPLE}${EXAMPLE}`, `${ANSWER}\n${ANSWER}`);
		for (const id of ["case", "colour", "speed"]) {
			const chosen = () => page.inputValue(`#${id}`);
			const before = await chosen();
			await page.click(`#${id}`);
			assert.equal(await press("Escape", "Home", "ArrowDown", "ArrowDown", "ArrowUp"), 6, id);
			assert.equal(await chosen(), before, id);
			await page.click(`#${id}`);
			await press("Escape", "Tab", "Shift+Tab", "ArrowDown");
			assert.notEqual(await chosen(), before, id);
		}
		await page.click("label:has(#colour)", { position: { x: 5, y: 10 } });
		assert.equal(await press("Home", "ArrowDown"), 6, "a click on a menu's label");
	},
	async "turns W round with Shift, and not with Caps Lock"() {
		await open(`1\n${EXAMPLE}`, `EWEWEW${ANSWER}`);
		const type = (event) => page.dispatchEvent("body", "keydown", { code: "KeyW", ...event });
		const second = await press("Home", "w", "w");
		await type({ key: "W" });
		assert.ok((await moment()) > second);
		await type({ key: "w", shiftKey: true });
		assert.equal(await moment(), second);
	},
	async "opens on the case that is asked for"() {
		await open(`2\n${EXAMPLE}${EXAMPLE}`, `${ANSWER}\nPP`);
		assert.equal(await text("verdict"), "illegal");
		run("view", "cases.in", "plans.out", "--case", "1");
		await page.reload();
		assert.match(await text("verdict"), /^50 characters/);
	},
	async "plays an illegal plan up to the broken rule, and keeps text as text"() {
		const name = "<img src=x>&amp;.out";
		await open(`1\n${EXAMPLE}`, "PUE</script><img src=x>", name);
		assert.equal(await moment(), 2, "it opens at the broken rule");
		assert.equal(await press("Home", "End"), 2);
		assert.match(await text("foul"), /^Illegal at character 4: '<' is not an instruction; /);
		assert.ok((await text("foul")).includes('line 1 has "PUE</script><img src=x>"'));
		assert.equal(await text("title"), `cases.in, ${name}`);
		assert.equal(await page.locator("img").count(), 0);
		await open(`1\n${EXAMPLE}`, "");
		assert.match(await text("foul"), /no plan/);
		await open(`1\n${EXAMPLE}`, `DEBUG n=5\n${ANSWER}`);
		assert.match(await text("foul"), /^Illegal: line 1 is not a plan: "DEBUG n=5"/);
	},
	async "marks the faulty instruction alone, and the cell that it aims at"() {
		const stored = ANSWER.slice(0, 27),
			CELL = 96;
		for (const [before, faulty, after, marked] of [
			["PUSPUE", "S", "E", [1, 0]],
			["", "N", "S", [-1, 0]],
			["", "LW", "", [0, -1]],
			["S", "S", "", [2, 0]],
			["PEE", "UE", "W", [0, 3]],
			["SE", "P", "N", [0, 0]],
			["P", "P", "E", [0, 0]],
			[stored, "P", "", [0, 0]],
			["PE", "D", "", [0, 0]],
			[`${stored}LS`, "D", "LE", [0, 0]],
			["PUEP", "LE", "", [0, 1]],
			["E", "LS", "", [1, 1]],
			["", "US", "", [1, 0]],
			["PUEP", "UE", "", [0, 1]],
			// These aim at no cell, so the forklift is marked.
			["PS", "U", "", [1, 0]],
			["E", "LP", "", [0, 1]],
			["PSE", "\u{1F69C}", "E", [1, 1]],
			["PUES", "", "", [1, 0]],
		]) {
			const plan = before + faulty + after;
			await open(`1\n${EXAMPLE}`, plan);
			assert.deepEqual([await text("current"), await text("after")], [faulty, after], plan);
			assert.equal(await box(await page.evaluate("ROUTE")), null, plan);
			const [left, top, right, bottom] = await box(await page.evaluate("RED"));
			const sides = [right - left, bottom - top];
			assert.ok(sides.every((side) => Math.abs(side - CELL) < 8), plan);
			// The grid has not moved, and at the start the forklift is in the entrance.
			await page.evaluate("replay.foul = null; show(0)");
			const [x, y] = await box(await page.evaluate("INK"));
			const cell = [top - y, left - x].map((pixels) => Math.round(pixels / CELL) + 0);
			assert.deepEqual(cell, marked, plan);
		}
		await open(`1\n${EXAMPLE}`, `DEBUG n=5\n${ANSWER}`);
		assert.equal(await text("current"), "", "no instruction is to blame");
	},
	async "the wrong-way steps add up to the referee's excess"() {
		for (const [rows, cols] of [
			[6, 6],
			[6, 20],
			[20, 20],
		]) {
			await open(generate(rows, cols));
			const [, excess] = /excess (\d+)/.exec(run("check", "cases.in", "plans.out"));
			await press("End");
			assert.match(await text("status"), new RegExp(`excess so far ${excess}$`));
			await press(
				"f",
				...Array(2 * rows).fill("ArrowDown"),
				...Array(rows).fill("ArrowRight"),
			);
			if (screenshots)
				await page.screenshot({ path: path.join(screenshots, `${rows}x${cols}.png`) });
		}
	},
	async "prints no text over other text in a small window"() {
		await open(generate(9, 9));
		for (const { width, height } of [PHONE, BROWSED, SIDEWAYS]) {
			await page.setViewportSize({ width, height });
			assert.deepEqual(await spilt(), [], `${width}x${height}`);
			if (screenshots)
				await page.screenshot({ path: path.join(screenshots, `${width}x${height}.png`) });
		}
	},
	async "prints no cost over another on the timeline, and loses none"() {
		const cases = run("gen", "--seed", "11", "--cases", "40");
		write("cases.in", cases);
		await open(cases, run("cases.in", "--effort", "0"));
		for (const size of [PHONE, DESKTOP]) {
			await page.setViewportSize(size);
			const room = (await bounds("#timeline")).width;
			for (let index = 0; index < 40; index++) {
				await page.selectOption("#case", { index });
				let [edge, total] = [0, 0];
				for (const [cost, x, width] of await written("timeline")) {
					if (!cost.startsWith("+")) continue;
					assert.ok(x >= edge && x + width <= room + 1, `case ${index + 1}: ${cost}`);
					[edge, total] = [x + width, total + Number(cost)];
				}
				assert.equal(total, await page.evaluate("replay.spent.at(-1)"));
			}
		}
	},
	async "shows what its controls say after Back and after a reload"() {
		const shown = () =>
			page.evaluate(() => [
				...[...document.querySelectorAll("select, input")].map(({ value }) => value),
				element("verdict").textContent,
				element("grid").toDataURL(),
			]);
		write("other.html", "<p>Another page");
		for (const leave of [
			() => page.goto(new URL("other.html", page.url()).href).then(() => page.goBack()),
			() => page.reload(),
		]) {
			await open(`2\n${EXAMPLE}2 2\n3 2 1\n`, `${ANSWER}\nPEUSWPUSPDLSDELSWD`);
			const fresh = await shown();
			for (const id of ["case", "colour", "speed"]) {
				await page.focus(`#${id}`);
				await press("ArrowDown");
			}
			await page.click("#scrubber", { position: { x: 200, y: 8 } });
			const left = await shown();
			await leave();
			await settle();
			// A browser may also have kept the whole page alive.
			const now = await shown();
			assert.ok([fresh, left].map(String).includes(String(now)), `${now.slice(0, -1)}`);
		}
	},
	async "keeps the slider's place when it is reset, as WebKit does after Back"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		await press("Home", "ArrowDown");
		await page.evaluate(() => {
			const form = Object.assign(document.createElement("form"), { id: "form" });
			document.body.append(form);
			element("scrubber").setAttribute("form", "form");
			form.reset();
		});
		assert.equal(await moment(), 6);
	},
	async "goes to a wrong-way step on a click near its mark"() {
		await open(generate(20, 20));
		const [length, steps] = await page.evaluate(
			"[replay.length, replay.wrong.map(({ step }) => step)]",
		);
		const { width } = await bounds("#timeline");
		const place = (step) => Math.round(8 + ((width - 16) * step) / length);
		async function click(x) {
			await page.click("#timeline", { position: { x, y: 30 } });
			return moment();
		}
		const firstOfMark = (step) => steps.find((other) => place(other) === place(step));
		for (const step of steps) assert.equal(await click(place(step)), firstOfMark(step));
		assert.equal(await click(place(steps[0]) - 10), steps[0]);
		assert.equal(await click(place(steps.at(-1)) + 10), firstOfMark(steps.at(-1)));
		const away = place(steps[0]) - 30;
		assert.ok(Math.abs(place(await click(away)) - away) <= 1, "far from a mark");
	},
	async "counts instructions from 1, and does not pass a fault off as the plan's end"() {
		const where = async () => (await text("status")).split(",")[0];
		await open(`1\n${EXAMPLE}`, `EW${ANSWER}`);
		await press("Home");
		assert.equal(await where(), "Instruction 1 of 40");
		assert.match(await text("wrong-list"), /^\+2 for E at instruction 1\+/);
		await page.click("#wrong-list button");
		assert.deepEqual([await where(), await text("current")], ["Instruction 1 of 40", "E"]);
		await press("End");
		assert.equal(await where(), "Finished after 40 instructions");
		await open(`1\n${EXAMPLE}`, "PUSPUESEE");
		assert.equal(await where(), "Stopped at instruction 5");
		await press("ArrowLeft");
		assert.equal(await where(), "Instruction 4 of 4 legal ones");
		assert.deepEqual([await text("current"), await text("after")], ["UE", "SEE"]);
		await open(`1\n${EXAMPLE}`, "P");
		assert.equal(await where(), "Stopped after 1 instruction");
	},
	async "says why a legal plan opens half-way"() {
		await open(`2\n${EXAMPLE}${EXAMPLE}`, `${ANSWER}\nPP`);
		const note = page.getByText("opens where storing ends");
		assert.equal(await note.isVisible(), false);
		await press("[");
		assert.equal(await note.isVisible(), true);
		await press("ArrowRight");
		assert.equal(await note.isVisible(), false);
	},
	async "wraps a long quotation, and keeps its spaces"() {
		await open(`1\n${EXAMPLE}`, `${"EW".repeat(30)}x${"EW".repeat(30)}`);
		assert.deepEqual(await spilt(), []);
		await open(`1\n${EXAMPLE}`, "PE   E");
		assert.match(await page.innerText("#foul"), /"PE {3}E"/);
	},
	async "gives a faulty character without ink a mark, wherever the line breaks"() {
		for (const blank of [" ", "\t", "\u200b"]) {
			await open(`1\n${EXAMPLE}`, `${"EW".repeat(20)}${blank}${"EW".repeat(20)}`);
			for (const letters of [15, 16, 17, 30]) {
				await page.$eval("code", (it, width) => (it.style.width = width), `${letters}ch`);
				const { width, height } = await bounds("#current");
				assert.ok(width > 5 && height > 10, `${escape(blank)} in ${letters} columns`);
			}
		}
	},
	async "draws numbers as large as their cells allow"() {
		await open(generate(6, 20));
		const drawn = await written("grid");
		const places = drawn.map(([, x]) => x),
			cell = (Math.max(...places) - Math.min(...places)) / 19;
		assert.equal(drawn.length, 119);
		for (const [number, , width] of drawn) {
			const least = [0.25, 0.5, 0.75][number.length - 1];
			assert.ok(width > least * cell && width < 0.88 * cell, `${number}: ${width / cell}`);
		}
	},
	async "opens on a phone with the marked cell, the message and the instruction in view"() {
		await page.setViewportSize(PHONE);
		for (const [rows, cols] of [
			[6, 20],
			[20, 6],
			[20, 20],
			[64, 64],
		]) {
			for (const plan of ["PUSS", `${"EW".repeat(30)} ${"EW".repeat(30)}`]) {
				await open(generate(rows, cols), plan);
				const [left, , right] = await box(await page.evaluate("RED"));
				assert.ok(right - left >= 6, `${rows}x${cols}: the mark is too small to find`);
				let edge = 0;
				for (const part of ["header", "#grid", "#foul", "code", "#status", "footer"]) {
					const { y, height } = await bounds(part);
					assert.ok(y >= edge - 1, `${rows}x${cols}: ${part} is over the part before it`);
					edge = y + height;
				}
				assert.ok(edge <= PHONE.height + 1);
				assert.deepEqual(await spilt(), []);
			}
		}
	},
	async "gives a phone a steady grid of its own shape, and buttons for a finger"() {
		await page.setViewportSize(PHONE);
		await open(generate(6, 20));
		const { width, height } = await bounds("#grid");
		assert.ok(width > 340 && Math.abs(height - (width * 6) / 20) < 2, `${width}x${height}`);
		await open(generate(20, 6));
		const before = await bounds("#grid");
		await page.$eval("#trip", (it) => (it.textContent += ". This step: wrong way, +4"));
		assert.deepEqual(await bounds("#grid"), before, "longer words do not move the grid");
		await open(`1\n${EXAMPLE}`, ANSWER);
		for (const control of await page.locator("button, select").all()) {
			const { width, height } = await control.boundingBox();
			assert.ok(Math.min(width, height) >= 44, await control.textContent());
		}
	},
	async "brings a phone's grid back into view when it changes"() {
		await page.setViewportSize(PHONE);
		const single = generate(20, 20).slice(2);
		await open(`2\n${single}${single}`);
		const top = (await bounds("#grid")).y;
		for (const change of [
			() => page.click("#wrong-list button"),
			() => page.selectOption("#case", { index: 1 }),
			() => page.selectOption("#colour", { index: 1 }),
			() => page.click("#next-step"),
			() => page.click("#play"),
		]) {
			await page.locator("#wrong-list button").first().scrollIntoViewIfNeeded();
			assert.ok((await bounds("#grid")).y < top - 50, "the grid is scrolled");
			await change();
			assert.equal((await bounds("#grid")).y, top, `${change}`);
		}
	},
	async "leaves a phone's 20x20 grid room for its numbers, whatever the title"() {
		await page.setViewportSize(SIDEWAYS);
		await open(generate(20, 20), undefined, LONG_NAME);
		assert.ok((await bounds("#grid")).height > 280, "held sideways");
		await page.setViewportSize(PHONE);
		const before = await bounds("#grid");
		assert.ok(before.height > 280, `${before.height}`);
		assert.deepEqual(await spilt(), []);
		if (screenshots) await page.screenshot({ path: path.join(screenshots, "phone.png") });
		await page.click("#next-step");
		assert.deepEqual(await bounds("#grid"), before, "the note has gone, and the grid stays");
	},
	async "names the same phase in words and on the timeline, wherever a plan stops"() {
		const lengths = [0, 1, 24, 25, 26, 27, 32, 50];
		const plans = lengths.map((length) => `${ANSWER.slice(0, length)}UN`);
		await open(`${plans.length}\n${EXAMPLE.repeat(plans.length)}`, plans.join("\n"));
		for (const plan of plans) {
			const names = (await written("timeline")).map(([name]) => name);
			const last = names.findLast((name) => !name.startsWith("+"));
			assert.equal(last, (await text("trip")).split(",")[0].toLowerCase(), plan);
			await press("]");
		}
	},
	async "shows a new case from the top"() {
		const plan = "EW".repeat(40) + ANSWER;
		const scrolled = (all) => all.filter((it) => it.scrollTop).map((it) => it.id || it.tagName);
		for (const size of [DESKTOP, PHONE, SIDEWAYS]) {
			await page.setViewportSize(size);
			await open(`2\n${EXAMPLE}${EXAMPLE}`, `${plan}\n${plan}`);
			await page.locator("#wrong-list button").last().scrollIntoViewIfNeeded();
			assert.ok((await page.$$eval("*", scrolled)).includes("wrong-list"));
			await press("]");
			assert.deepEqual(await page.$$eval("*", scrolled), [], `${size.width}`);
		}
	},
	async "gives a long title no more height than a short one"() {
		for (const size of [DESKTOP, PHONE, SIDEWAYS]) {
			await page.setViewportSize(size);
			await open(`1\n${EXAMPLE}`, ANSWER);
			const { height } = await bounds("header");
			await open(`1\n${EXAMPLE}`, ANSWER, LONG_NAME);
			assert.equal((await bounds("header")).height, height, `${size.width}`);
			const [title, room] = [await bounds("#title"), await bounds("h1")];
			const cut = title.x + title.width - room.x - room.width;
			assert.ok(room.width > 80 && cut < 1, `${size.width}: the end of the path is in view`);
		}
	},
	async "keeps the list still while the words above it change"() {
		// The longest line of instructions, and numbers of one to five digits.
		const plan = `P${"UELE".repeat(20)}${"EW".repeat(6000)}UE`;
		for (const width of [320, 375, 561, 667, 1280]) {
			await page.setViewportSize({ width, height: 800 });
			for (const plans of [undefined, plan]) {
				await open(generate(9, 9), plans);
				const places = await page.evaluate(() => {
					const place = () => element("wrong-list").getBoundingClientRect().y;
					const { full, length, wrong } = replay;
					const moments = [0, 30, full, length - 1, length, wrong.at(-1)?.step];
					return [place(), ...moments.map((moment) => (jump(moment), place()))];
				});
				assert.equal(new Set(places).size, 1, `${width}: ${places}`);
			}
		}
	},
	async "takes a double click on the list for one step"() {
		// In the narrow window, the first click also scrolls the grid back into view.
		for (const width of [1280, 500]) {
			await page.setViewportSize({ width, height: 800 });
			await open(generate(2, 20), "EW".repeat(20));
			await page.$eval("main", (it) => (it.scrollTop = 50));
			await page.locator("#wrong-list button").nth(2).dblclick();
			assert.equal(await moment(), await page.evaluate("replay.wrong[2].step"), `${width}`);
		}
	},
	async "opens a 20x20 grid in a small window with its numbers and all the words in view"() {
		await open(generate(20, 20), undefined, LONG_NAME);
		const others = [
			{ width: 320, height: 568 },
			{ width: 540, height: 360 },
			{ width: 844, height: 340 },
		];
		for (const size of [PHONE, SIDEWAYS, ...others]) {
			await page.setViewportSize(size);
			await settle();
			const parts = "h1, #verdict, #grid, code, #status, #trip, #opening, footer, nav button";
			assert.deepEqual([await covered(parts), await spilt()], [[], []], `${size.width}`);
			assert.equal((await written("grid")).length, 399, `${size.width}`);
		}
	},
	async "keeps a 20x20 grid's numbers in a low window, and scrolls to the rest"() {
		const cases = generate(20, 20),
			others = [
				{ width: 320, height: 454 },
				{ width: 568, height: 232 },
			];
		write("cases.in", cases);
		const plan = run("cases.in", "--effort", "0");
		// The second breaks a rule in the full warehouse.
		for (const plans of [plan, `${plan.slice(0, plan.indexOf("D"))}DD`]) {
			for (const size of [BROWSED, ...others]) {
				await page.setViewportSize(size);
				await open(cases, plans);
				assert.ok((await written("grid")).length >= 398, `${size.width}`);
				assert.deepEqual([...(await covered("#grid")), ...(await spilt())], []);
				for (const part of ["code", "#status", "#trip", "#timeline", "#next-wrong"]) {
					await page.$eval(part, (it) => it.scrollIntoView({ block: "nearest" }));
					assert.deepEqual(await covered(part), [], `${size.width}`);
				}
			}
		}
	},
	async "has a key to the grid's marks, in their colours"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		await press("w");
		for (const [words, mark, name] of [
			["forklift", ".forklift", "INK"],
			["route", ".line", "ROUTE"],
			["set-down", ".outline", "ROUTE"],
			["wrong way", ".line", "RED"],
			["wrong way", ".outline", "RED"],
		]) {
			const sample = page.locator("#key li", { hasText: words }).locator(mark);
			assert.ok(await sample.isVisible(), words);
			const colour = await page.evaluate(name);
			const parts = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
			const shown = await sample.evaluate((it) => getComputedStyle(it).borderTopColor);
			assert.equal(shown, `rgb(${parts.join(", ")})`, words);
			assert.ok(await box(colour), `${name} is on the grid`);
		}
		assert.deepEqual(await covered("#key"), []);
	},
	async "says that red is a broken rule only where one is, within a phone's view"() {
		await page.setViewportSize(PHONE);
		const meanings = async () => (await text("key")).match(/wrong way|broken rule/g);
		await open(generate(20, 20));
		assert.deepEqual([await meanings(), await covered("#key li")], [["wrong way"], []]);
		await open(generate(20, 20), "EWPUSS");
		assert.deepEqual([await meanings(), await covered("#key li")], [["broken rule"], []]);
		await press("Home");
		assert.deepEqual(await meanings(), ["wrong way"]);
	},
	async "shows a wrong-way drive although its cell is handled later in the trip"() {
		// The forklift drives back loaded, and sets down in the cell that it has left.
		for (const plan of ["PEWUE", "PEEWWUE"]) {
			await open(`1\n${EXAMPLE}`, `${plan}P`);
			await press("Home");
			const found = await page.evaluate(() => {
				const { width, height } = element("grid");
				// On the drive's line, and on the outline of that cell.
				const [x, y] = [width / 2 - 0.45 * 96, height / 2 - 48];
				return [...element("grid").getContext("2d").getImageData(x, y, 1, 1).data];
			});
			assert.deepEqual(found, [0xc4, 0x12, 0x2f, 0xff], plan);
		}
	},
	async "brings the instruction back into view on a phone that is held sideways"() {
		await page.setViewportSize(SIDEWAYS);
		await open(`1\n${EXAMPLE}`, ANSWER);
		await page.locator("#wrong-list button").scrollIntoViewIfNeeded();
		assert.deepEqual(await covered("code"), ["CODE"]);
		await page.click("#wrong-list button");
		assert.deepEqual(await covered("code, #status"), []);
	},
	async "keeps the colours that mean something where the system forces its own"() {
		await open(`1\n${EXAMPLE}`, ANSWER);
		const colours = () =>
			page.$$eval("mark, canvas, #key i, #legend", (all) =>
				all.map((it) => {
					const { color, background, borderColor } = getComputedStyle(it);
					return [color, background, borderColor];
				}),
			);
		const usual = await colours();
		await page.emulateMedia({ forcedColors: "active", colorScheme: "dark" });
		const forced = await colours();
		if (screenshots) await page.screenshot({ path: path.join(screenshots, "forced.png") });
		await page.emulateMedia({ forcedColors: null, colorScheme: null });
		assert.deepEqual(forced, usual);
	},
	async "offers the next wrong way only where there is one"() {
		await open(`2\n${EXAMPLE}2 2\n3 2 1\n`, `${ANSWER}\nPEUSWPUSPDLSDELSWD`);
		await page.click("#next-wrong");
		await press("]");
		assert.equal(await page.isEnabled("#next-wrong"), false);
		await press("[");
		assert.equal(await page.isEnabled("#next-wrong"), true);
	},
	async "copes with 300,000 characters"() {
		const cases = run("gen", "--seed", "1", "--cases", "1", "--rows", "20", "--cols", "20");
		write("cases.in", cases);
		// Padded with idle drives: some on every trip that can, and a long run at the end.
		const plan = run("cases.in", "--effort", "0")
			.trim()
			.replace(/DE/g, `D${"EW".repeat(200)}E`);
		await open(cases, plan.padEnd(300000, "EW"));
		assert.match(await text("verdict"), /^300000 characters/);
		await press("End");
		assert.match(await text("status"), /excess so far 268802$/);
		const slowest = await page.evaluate(async () => {
			let slowest = 0;
			for (let frame = 0; frame < 100; frame++) {
				const start = await new Promise(requestAnimationFrame);
				show(Math.floor(((frame * 37) % 100) * (replay.length / 100)));
				slowest = Math.max(slowest, (await new Promise(requestAnimationFrame)) - start);
			}
			return slowest;
		});
		console.log(`slowest of 100 scrubbed frames: ${slowest.toFixed(0)} ms`);
	},
};

// Firefox gets only these: the keys, the slider, and the marks on the grid.
const SHORT = [
	"steps by instruction and by trip",
	"has a key to the grid's marks, in their colours",
];

const locate = (program) => execSync(`command -v ${program}`, { encoding: "utf8" }).trim();

async function check(engine, options, names) {
	const browser = await engine.launch(options);
	try {
		page = await browser.newPage();
		const faults = [];
		page.on("pageerror", (error) => faults.push(error.message));
		page.on(
			"request",
			(request) => request.url().startsWith("file:") || faults.push(request.url()),
		);
		for (const name of names) {
			await page.setViewportSize(DESKTOP);
			await tests[name]();
			assert.deepEqual(faults, []);
			console.log(`ok in ${engine.name()}: ${name}`);
		}
	} finally {
		await browser.close();
	}
}

(async () => {
	try {
		const executablePath = process.env.CHROMIUM ?? locate("chromium"),
			args = ["--disable-gpu", "--disable-quic"];
		await check(chromium, { executablePath, args }, Object.keys(tests));
		const stock = {
			// This channel drives Firefox as it is released.
			channel: "moz-firefox",
			executablePath: process.env.FIREFOX ?? locate("firefox-esr"),
			env: { ...process.env, HOME: scratch },
		};
		await check(firefox, stock, SHORT);
	} finally {
		fs.rmSync(scratch, { recursive: true });
	}
})();
