//! A bar on standard error while a search takes long, if that is a terminal. It shows how much of the budget is spent.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sentential_engine::Budget;

/// Most searches end sooner, and show nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(80);
const RESOLUTION: f64 = 1000.0;

static ENABLED: AtomicBool = AtomicBool::new(false);
static SEARCH: Mutex<Option<Search>> = Mutex::new(None);

struct Search {
    started: Instant,
    steps: u64,
    left: Arc<AtomicU64>,
    bar: Option<ProgressBar>,
}

impl Search {
    fn show(&mut self, timeout: Option<f64>) {
        let elapsed = self.started.elapsed();
        if elapsed < DELAY {
            return;
        }
        // Whichever of the steps and the time runs out first ends the search.
        let by_steps = 1.0 - self.left.load(Ordering::Relaxed) as f64 / self.steps.max(1) as f64;
        let spent = timeout.map_or(by_steps, |seconds| by_steps.max(elapsed.as_secs_f64() / seconds));
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("Searching [{bar:30}] {percent}% of the budget, {elapsed}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
            ProgressBar::new(RESOLUTION as u64).with_style(style).with_elapsed(elapsed)
        });
        bar.set_position((spent.min(1.0) * RESOLUTION) as u64);
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

fn current() -> MutexGuard<'static, Option<Search>> {
    SEARCH.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn enable(timeout: Option<f64>) {
    if std::io::stderr().is_terminal() {
        ENABLED.store(true, Ordering::Relaxed);
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(TICK);
                current().iter_mut().for_each(|search| search.show(timeout));
            }
        });
    }
}

/// Gives the budget of one search a bar, which bar lasts until the next search or the next output.
pub fn watch(budget: Budget) -> Budget {
    if !ENABLED.load(Ordering::Relaxed) {
        return budget;
    }
    let left = Arc::new(AtomicU64::new(0));
    let budget = budget.with_meter(left.clone());
    *current() = Some(Search { started: Instant::now(), steps: left.load(Ordering::Relaxed), left, bar: None });
    budget
}

pub fn clear() {
    *current() = None;
}
