//! What a search may spend before it must give up.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

/// Reading the clock costs more than a step, so it is read once in this many.
const STEPS_BETWEEN_CHECKS: u64 = 4096;
const DEFAULT_STEPS: u64 = 80_000_000;

/// A number of steps, with an optional deadline and cancel flag.
///
/// A step is roughly one table look-up. Steps make a result repeatable; the deadline is only a backstop. Steps
/// that one call spends are gone for the next, so a long-running program gives each question a budget of its own.
#[derive(Debug)]
pub struct Budget {
    left: Cell<u64>,
    since_check: Cell<u64>,
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    meter: Option<Arc<AtomicU64>>,
}

/// The search ran out of steps, time or memory, or was cancelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the search ran out of budget")]
#[non_exhaustive]
pub struct Exhausted;

/// As many steps as take about two seconds in an optimised build.
impl Default for Budget {
    fn default() -> Self {
        Self::steps(DEFAULT_STEPS)
    }
}

impl Budget {
    /// A budget of so many steps.
    pub fn steps(steps: u64) -> Self {
        Self { left: Cell::new(steps), since_check: Cell::new(0), deadline: None, cancel: None, meter: None }
    }

    /// Also gives up at this instant.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Also gives up once the flag is set.
    #[must_use]
    pub fn with_cancel(self, cancel: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(cancel), ..self }
    }

    /// Sets the meter to the steps that are left, and lowers it every few thousand steps, for another thread to watch.
    #[must_use]
    pub fn with_meter(self, meter: Arc<AtomicU64>) -> Self {
        meter.store(self.left(), Ordering::Relaxed);
        Self { meter: Some(meter), ..self }
    }

    pub(crate) fn left(&self) -> u64 {
        self.left.get()
    }

    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<(), Exhausted> {
        let steps = steps as u64;
        let Some(left) = self.left.get().checked_sub(steps) else {
            self.left.set(0);
            return Err(Exhausted);
        };
        self.left.set(left);
        self.since_check.set(self.since_check.get().saturating_add(steps));
        if self.since_check.get() >= STEPS_BETWEEN_CHECKS { self.check_interrupts() } else { Ok(()) }
    }

    #[cold]
    fn check_interrupts(&self) -> Result<(), Exhausted> {
        let spent = self.since_check.replace(0);
        if let Some(meter) = &self.meter {
            meter.store(meter.load(Ordering::Relaxed).saturating_sub(spent), Ordering::Relaxed);
        }
        let cancelled = self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        if cancelled || self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.left.set(0);
            return Err(Exhausted);
        }
        Ok(())
    }

    /// Runs `work` on at most `steps` of this budget, and charges what it used.
    pub(crate) fn slice<T>(&self, steps: u64, work: impl FnOnce(&Budget) -> T) -> T {
        let granted = steps.min(self.left());
        let (cancel, meter) = (self.cancel.clone(), self.meter.clone());
        let part = Budget { deadline: self.deadline, cancel, meter, ..Budget::steps(granted) };
        let result = work(&part);
        self.left.set(self.left() - (granted - part.left()));
        self.since_check.set(self.since_check.get().saturating_add(part.since_check.get()));
        // An interrupt empties this budget too, and the caller sees that at its next step.
        let _ = self.check_interrupts();
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_is_charged_for_what_it_used() {
        let budget = Budget::steps(100);
        assert_eq!(budget.slice(30, |part| part.spend(10)), Ok(()));
        assert_eq!(budget.slice(30, |part| part.spend(31)), Err(Exhausted));
        assert_eq!(budget.left(), 60);
    }

    #[test]
    fn the_meter_counts_a_slice_once() {
        let meter = Arc::new(AtomicU64::new(0));
        let budget = Budget::steps(20_000).with_meter(meter.clone());
        budget.slice(10_000, |part| {
            assert_eq!(part.spend(5000), Ok(()));
            assert_eq!(meter.load(Ordering::Relaxed), 15_000);
            assert_eq!(part.spend(7), Ok(()));
        });
        assert_eq!(meter.load(Ordering::Relaxed), 14_993);
    }

    #[test]
    fn the_cancel_flag_empties_the_budget() {
        let flag = Arc::new(AtomicBool::new(false));
        let budget = Budget::steps(u64::MAX).with_cancel(flag.clone());
        assert_eq!(budget.spend(5000), Ok(()));
        flag.store(true, Ordering::Relaxed);
        assert_eq!(budget.spend(5000), Err(Exhausted));
        assert_eq!(budget.left(), 0);
    }
}
