//! A counter on standard error that shows only on a terminal, and only in the foreground.

use super::terminal::{columns, is_held, is_in_background, is_terminal, STANDARD_ERROR};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Replaces the terminal's last line with the ASCII `text`, cut to fit. An empty text clears it.
/// Any other is dropped if it would hold up the work.
pub fn show(text: &str) {
	static SHOWN: AtomicUsize = AtomicUsize::new(0);
	if !is_terminal(STANDARD_ERROR) || is_in_background() {
		SHOWN.store(0, Ordering::Relaxed);
	} else if text.is_empty() || !is_held() {
		// Some terminals wrap as soon as their last column is written.
		let room = (columns() as usize).checked_sub(1).unwrap_or(u16::MAX as usize);
		let stale = SHOWN.swap(text.len(), Ordering::Relaxed).min(room);
		if stale > 0 || !text.is_empty() {
			super::streams::tell(&format!("\r{:stale$}\r{text:.room$}", ""));
		}
	}
}
