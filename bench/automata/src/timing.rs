//! Times contenders that take turns, so that a noisy moment hits all of them.

use std::hint::black_box;
use std::time::{Duration, Instant};

const MAX_ROUNDS: usize = 25;

/// No round begins after this, since one run of a slow contender can take many seconds.
const PATIENCE: Duration = Duration::from_secs(5);

/// The least time of each, in seconds.
pub fn race<A, B>(mut first: impl FnMut() -> A, mut second: impl FnMut() -> B) -> (f64, f64) {
    let start = Instant::now();
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in (0..MAX_ROUNDS).take_while(|_| start.elapsed() < PATIENCE) {
        best = (best.0.min(seconds(&mut first)), best.1.min(seconds(&mut second)));
    }
    best
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}
