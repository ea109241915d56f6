//! The size of the file that is pasted.

/// The judge takes 50,000. The rest is spare, for a line that an editor or a form adds.
const MAX_BYTES: usize = 49_900;

/// The bytes of `source` as a browser sends a form: with CRLF for every line end.
fn sent_bytes(source: &str) -> usize {
	source.replace("\r\n", "\n").replace('\n', "\r\n").len()
}

#[test]
fn a_line_end_counts_as_two_bytes_however_it_is_saved() {
	assert_eq!(["a\n\nb", "a\r\n\r\nb"].map(sent_bytes), [6, 6]);
}

#[test]
fn the_submission_fits_the_judges_limit() {
	let bytes = sent_bytes(include_str!("../main.rs"));
	assert!(
		bytes <= MAX_BYTES,
		"src/main.rs has {bytes} bytes, and may have {MAX_BYTES}. A browser sends each line end as \
		 CRLF, so the count is `wc -c` plus `wc -l`. \"Changing the solver\" in src/README.md says \
		 what to do."
	);
}
