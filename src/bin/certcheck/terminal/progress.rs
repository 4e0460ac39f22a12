//! A progress bar that appears only on a terminal, and only once the work turns out to be long.

use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

pub struct Progress {
    pub bar: ProgressBar,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// `template` is indicatif's, and follows a spinner and the time taken.
    pub fn start(template: &str, length: u64, position: &Arc<AtomicU64>, wanted: bool) -> Progress {
        let bar = ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden());
        let ticker = (wanted && std::io::stderr().is_terminal()).then(|| {
            let style =
                ProgressStyle::with_template(&format!("{{spinner}} {{elapsed}} {template}"));
            bar.set_style(
                style.expect("a template of ours").tick_chars("|/-\\ ").progress_chars("=> "),
            );
            let (bar, position, (stop, stopped)) =
                (bar.clone(), Arc::clone(position), mpsc::channel());
            let thread = thread::spawn(move || {
                let goes_on =
                    |wait: Duration| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
                if goes_on(PATIENCE) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while goes_on(TICK) {
                        bar.set_position(position.load(Ordering::Relaxed));
                        bar.tick();
                    }
                }
            });
            (stop, thread)
        });
        Progress { bar, ticker }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}
