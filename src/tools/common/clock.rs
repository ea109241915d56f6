//! Time, beyond what the solver needs.

use std::time::{Duration, Instant};

/// A deadline for work that is fixed: ten years from now.
pub fn never() -> Instant {
	Instant::now() + Duration::from_secs(10 * 365 * 24 * 3600)
}
