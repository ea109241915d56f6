//! Keeps the daemons of finished runs alive, for the runs that follow.

use super::family::Family;
use std::sync::Mutex;

/// Each holds a process and a socket of ours, so the daemons of any more end with their run. One
/// that the runs share is safe from this, since an early run starts it.
const MAX_FAMILIES: usize = 64;

/// The finished runs that have left daemons, which later runs may use.
static FAMILIES: Mutex<Vec<Family>> = Mutex::new(Vec::new());

/// Lets a family's daemons live until `end`, if there is room.
pub fn keep(family: Family) {
	let mut families = FAMILIES.lock().expect("no panic");
	families.retain_mut(Family::has_daemons);
	if families.len() < MAX_FAMILIES {
		families.push(family);
	}
}

/// Waits until they have gone.
pub fn end() {
	FAMILIES.lock().expect("no panic").clear();
}
