//! How a command fails.

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
	/// A plan breaks a rule: exit code 1.
	Illegal(String),
	/// Bad usage or input: exit code 2.
	Usage(String),
	/// This signal came: exit code 128 plus its number.
	Interrupted(i32, String),
	/// Nobody is reading the output any more: exit code 0.
	Closed,
}

impl From<String> for Failure {
	fn from(message: String) -> Failure {
		Failure::Usage(message)
	}
}
