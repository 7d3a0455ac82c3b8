//! The clock and the threads, as both front ends lend them to the features.

use std::time::{Duration, Instant};

use sentential_engine::Budget;

/// A budget whose time starts now.
pub fn timed_budget(steps: u64, time: Duration) -> Budget {
    Budget::steps(steps).with_deadline(Instant::now() + time)
}

/// Does both, on two threads if a second can be had.
pub fn side_by_side(first: &mut (dyn FnMut() + Send), second: &mut dyn FnMut()) {
    let is_done = std::thread::scope(|scope| {
        let helper = std::thread::Builder::new().spawn_scoped(scope, &mut *first);
        second();
        helper.is_ok()
    });
    if !is_done {
        first();
    }
}
