//! Writes a network as the text that `estimate::unpack` reads.

use crate::{estimate::Network, survey::INPUTS};

/// The character for a weight of 0, and how far the others lie from it: from `#` to `}`.
const MIDDLE: f32 = b'P' as f32;
const MAX_CODE: f32 = 45.0;
/// A weight of 1 lies this far from the middle.
const RESOLUTION: f32 = 16.0;

fn code(weight: f32) -> f32 {
	(weight.abs().sqrt() * RESOLUTION).copysign(weight)
}

fn weight(code: f32) -> f32 {
	code * code.abs() / (RESOLUTION * RESOLUTION)
}

/// One line for each unit. A rectified unit does the same if its inputs' weights grow and its
/// output's shrinks by one factor, so each is rescaled to use the whole range of the codes.
pub fn pack(network: &Network) -> String {
	let mut text = String::new();
	for unit in network {
		let (inputs, output) = (&unit[..INPUTS], unit[INPUTS]);
		let largest = inputs.iter().map(|weight| weight.abs()).fold(0.0, f32::max);
		let output_code = code(output.abs() * largest / weight(MAX_CODE)).ceil().max(1.0);
		let factor = output.abs() / weight(output_code);
		let codes = inputs.iter().map(|input| code(input * factor).round());
		for code in codes.chain([output_code.copysign(output)]) {
			text.push((MIDDLE + code.clamp(-MAX_CODE, MAX_CODE)) as u8 as char);
		}
		text.push('\n');
	}
	text
}
