use super::{example, mutate, EXAMPLE_PLAN};
use crate::input::{decode, parse, read};
use crate::tools::common::random::Random;
use crate::tools::parts::answer;
use crate::tools::parts::generator::to_text;
use std::io::{self, Read};

const CLEAN: &str = "2\n2 3\n3 1 2 4 5\n2 2\n1 3 2\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
	format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

/// A pipe that hands over one byte at a time, and then would wait for ever.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
	fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
		assert!(!self.0.is_empty(), "it waits for more");
		self.0.read(&mut buffer[..1])
	}
}

fn refusal(bytes: &[u8]) -> String {
	parse(&decode(bytes)).err().expect("a refusal")
}

#[test]
fn every_spelling_reads_the_same() {
	let windows = CLEAN.replace('\n', "\r\n");
	let texts = [
		windows.clone(),
		CLEAN.replace('\n', "\r"),
		CLEAN.trim_end().to_string(),
		CLEAN.replace(' ', "\t"),
		CLEAN.replace(' ', "   ").replace('\n', " \n\n "),
		CLEAN.replace(' ', "\u{A0}"),
		CLEAN.replace(' ', "\n"),
		format!("{windows}\x1A"),
		format!("{}\x1A\r\n", CLEAN.trim_end()),
		format!("\u{FEFF}{CLEAN}"),
	];
	let encoded = [utf16(&windows, u16::to_le_bytes), utf16(&windows, u16::to_be_bytes)];
	for bytes in texts.map(String::into_bytes).iter().chain(&encoded) {
		let (cases, warning) = parse(&decode(bytes)).unwrap();
		assert_eq!((to_text(&cases).as_str(), warning), (CLEAN, None), "{bytes:?}");
		assert_eq!(to_text(&read(Trickle(bytes)).unwrap().0), CLEAN, "{bytes:?}");
	}
}

#[test]
fn broken_input_names_the_line_the_case_and_the_cause() {
	for (text, message) in [
		("", "line 1, header: the input ends where the count of cases should be"),
		("2\n2 2\n1 2 3\n2 2\n1\n", "line 5, case 2: the input ends where a shipment should be"),
		("1\r2 2\r1 two 3", "line 3, case 1: a shipment must be a number from 1 to 3, not \"two\""),
		("1\r\n2 2\r\n1 2\r\n1", "line 4, case 1: 1 arrives twice"),
		("1\n2 2\n1 2 4", "line 3, case 1: a shipment must be a number from 1 to 3, not \"4\""),
		("1\n2 2\n0 1 2", "line 3, case 1: a shipment must be a number from 1 to 3, not \"0\""),
		("1\n1 5\n", "line 2, case 1: the count of rows must be a number from 2 to 64, not \"1\""),
		(
			"1\n5 65\n",
			"line 2, case 1: the count of columns must be a number from 2 to 64, not \"65\"",
		),
		(
			"10001\n",
			"line 1, header: the count of cases must be a number from 1 to 10000, not \"10001\"",
		),
	] {
		assert_eq!(refusal(text.as_bytes()), message);
	}
}

#[test]
fn a_byte_of_a_code_page_is_named_in_cases_and_in_plans() {
	assert_eq!(refusal(b"1\n2 2\n1\xA02 3"), "line 3, case 1: this is not UTF-8 text");
	let plan = decode(&[EXAMPLE_PLAN.as_bytes(), b"\xA0"].concat());
	let fault = answer::legal_plans(&[example()], &plan).unwrap_err();
	assert_eq!(fault, "case 1, character 51: line 1 is not UTF-8 text");
}

#[test]
fn mixed_encodings_are_named_in_cases_and_in_plans() {
	assert_eq!(refusal(b"1\n2\0 \x002\0"), "line 2, case 1: this is not UTF-8 text");
	let (line, cases) = (format!("{EXAMPLE_PLAN}\r\n"), [example(), example()]);
	let fault = |count: usize, bytes: &[&[u8]]| {
		answer::legal_plans(&cases[..count], &decode(&bytes.concat())).unwrap_err()
	};
	for unit in [u16::to_le_bytes, u16::to_be_bytes] {
		let marked: Vec<u8> = format!("\u{FEFF}{line}").encode_utf16().flat_map(unit).collect();
		for (first, second, encoding) in [
			(line.as_bytes(), &marked[..], "UTF-16"),
			(line.as_bytes(), &marked[2..], "UTF-16"),
			(&marked[..], line.as_bytes(), "UTF-8"),
		] {
			// The second plan is a case's, or one too many.
			for fault in [1, 2].map(|count| fault(count, &[first, second])) {
				let cause = format!(", line 2 is in {encoding}, but ");
				assert!(fault.contains(&cause) && fault.contains("mixed"), "{fault}");
			}
		}
	}
	// A C program that prints its whole buffer has another fault.
	assert!(fault(1, &[b"PUS\0\0\0"]).contains("'\\0' is not an instruction"));
}

#[test]
fn huge_numbers_and_binary_get_one_short_line() {
	for bytes in
		[vec![b'9'; 5000], vec![0; 5000], (0..=255).rev().collect(), b"\x1B[2J\x07".to_vec()]
	{
		let message = refusal(&bytes);
		assert!(message.starts_with("line 1, header") && message.len() < 300, "{message}");
		assert!(!message.contains(char::is_control), "{message:?}");
	}
}

#[test]
fn text_after_the_last_case_is_a_warning() {
	let (cases, warning) = parse(&format!("{CLEAN}\n7")).unwrap();
	assert_eq!(
		(cases.len(), warning.unwrap().as_str()),
		(2, "line 7: ignoring the text after the last case")
	);
}

#[test]
fn a_number_that_is_still_arriving_is_no_fault() {
	// On its way, the last number is 1, which has already arrived.
	let text = "1\n3 4\n1 2 3 4 5 6 7 8 9 10 11";
	assert_eq!(read(Trickle(text.as_bytes())).unwrap().0[0].arrivals[10], 11);
}

#[test]
fn a_long_input_is_read_whole() {
	let text = to_text(&crate::tools::parts::generator::draw(1, 2000, None, None)) + "7";
	let (head, tail) = text.as_bytes().split_at(text.len() - 1000);
	let (cases, warning) = read(head.chain(tail)).unwrap();
	assert!(text.len() > 1 << 20 && cases.len() == 2000 && warning.is_some());
}

#[test]
fn endless_input_is_refused() {
	assert_eq!(read(io::repeat(b'1')).err().unwrap(), "the input is over the limit of 64 MiB");
}

#[test]
fn no_mutation_makes_the_parser_or_the_referee_panic() {
	let mut random = Random(1);
	let alphabet: Vec<u8> = (0..=255).chain(b"0123456789 \nNSWELUPD".repeat(20)).collect();
	let clean = to_text(&[example()]);
	let mut outcomes = [0; 3];
	for round in 0..30_000 {
		let input = if round % 3 == 0 {
			utf16(&clean, u16::to_le_bytes)
		} else {
			clean.clone().into_bytes()
		};
		let input = if round % 4 == 0 { input } else { mutate(&input, &alphabet, &mut random) };
		let plan = if round % 4 == 1 {
			EXAMPLE_PLAN.into()
		} else {
			decode(&mutate(EXAMPLE_PLAN.as_bytes(), &alphabet, &mut random))
		};
		match parse(&decode(&input)) {
			Ok((cases, _)) => {
				outcomes[answer::judge(&cases, &plan)[0].length.is_ok() as usize] += 1
			}
			Err(_) => outcomes[2] += 1,
		}
	}
	assert!(outcomes.iter().all(|&count| count > 50), "illegal, legal, refused: {outcomes:?}");
}
