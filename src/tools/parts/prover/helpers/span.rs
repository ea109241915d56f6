//! The times at which something may happen. A rule prices all of them at once, and halves them only
//! where that settles nothing.

use crate::warehouse::Due;

/// After a number of trips from `earliest` to `latest`.
#[derive(Clone, Copy)]
pub struct Span {
	pub earliest: Due,
	pub latest: Due,
}

/// The `events` with the first and with the second half of their longest span, unless each has only
/// one time left.
pub fn halve<T: Clone>(
	mut events: Vec<T>, span_of: impl Fn(&mut T) -> &mut Span,
) -> Option<[Vec<T>; 2]> {
	let spans = events.iter_mut().map(|event| *span_of(event)).enumerate();
	let (index, Span { earliest, latest }) = spans.max_by_key(|(_, it)| it.latest - it.earliest)?;
	(earliest < latest).then(|| {
		let (mut later, middle) = (events.clone(), (earliest + latest) / 2);
		span_of(&mut events[index]).latest = middle;
		span_of(&mut later[index]).earliest = middle + 1;
		[events, later]
	})
}
