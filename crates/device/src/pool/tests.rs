use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Barrier};
use std::thread::{self, ThreadId};

use super::{Concurrency, Pool, Task, Work};
use crate::{DeviceError, TaskKind};

struct Probe {
    number: usize,
    action: Arc<dyn Fn(usize) + Send + Sync>,
    thread: Option<ThreadId>,
}

impl Task for Probe {
    type Scratch = ();

    fn kind(&self) -> TaskKind {
        TaskKind::Bin
    }

    fn run(&mut self, _: &mut (), _: usize) {
        self.thread = Some(thread::current().id());
        (self.action)(self.number);
    }
}

struct Probes {
    numbers: std::ops::Range<usize>,
    action: Arc<dyn Fn(usize) + Send + Sync>,
    finished: Vec<Probe>,
    panic_at: Option<usize>,
}

fn probes(count: usize, action: impl Fn(usize) + Send + Sync + 'static) -> Probes {
    Probes { numbers: 0..count, action: Arc::new(action), finished: Vec::new(), panic_at: None }
}

impl Work<Probe> for Probes {
    fn next(&mut self) -> Option<Probe> {
        let number = self.numbers.next()?;
        Some(Probe { number, action: Arc::clone(&self.action), thread: None })
    }

    fn finish(&mut self, probe: Probe) -> Result<(), DeviceError> {
        assert_ne!(Some(probe.number), self.panic_at, "the caller fails");
        self.finished.push(probe);
        Ok(())
    }
}

fn assert_runs_in_order(pool: &mut Pool<Probe>, concurrency: Concurrency) {
    let mut work = probes(1000, |_| thread::yield_now());
    pool.run(concurrency, &mut work).unwrap();
    assert!(work.finished.iter().map(|probe| probe.number).eq(0..1000));
    assert!(work.finished.iter().all(|probe| probe.thread.is_some()));
}

#[test]
fn tasks_come_back_in_order() {
    for threads in [1, 2, 7] {
        for concurrency in [Concurrency::Serial, Concurrency::Streaming, Concurrency::Full] {
            assert_runs_in_order(&mut Pool::new(threads), concurrency);
        }
    }
}

#[test]
fn every_thread_works_at_once_the_caller_too() {
    let barrier = Barrier::new(4);
    let mut work = probes(4, move |_| _ = barrier.wait());
    Pool::new(4).run(Concurrency::Full, &mut work).unwrap();
    assert!(work.finished.iter().any(|probe| probe.thread == Some(thread::current().id())));
}

#[test]
fn a_small_job_stays_with_the_caller() {
    let mut work = probes(100, |_| thread::yield_now());
    Pool::new(4).run(Concurrency::Serial, &mut work).unwrap();
    assert!(work.finished.iter().all(|probe| probe.thread == Some(thread::current().id())));
}

#[test]
fn a_workers_panic_is_an_error_and_the_pool_lives_on() {
    let (mut pool, caller) = (Pool::new(2), thread::current().id());
    let barrier = Barrier::new(2);
    let mut work = probes(2, move |_| {
        barrier.wait();
        assert!(thread::current().id() == caller, "out of ink");
    });
    let error = pool.run(Concurrency::Full, &mut work).unwrap_err();
    assert!(matches!(error, DeviceError::WorkerPanicked(message) if message == "out of ink"));
    assert_runs_in_order(&mut pool, Concurrency::Full);
}

#[test]
fn a_panic_in_the_callers_share_is_an_error_too() {
    let mut work = probes(10, |number| assert!(number != 5, "task {number}"));
    let error = Pool::new(1).run(Concurrency::Full, &mut work).unwrap_err();
    assert!(matches!(error, DeviceError::WorkerPanicked(message) if message == "task 5"));
}

#[test]
fn a_run_cut_short_spoils_neither_the_next_nor_the_drop() {
    let mut pool = Pool::new(3);
    let cut_short = |pool: &mut Pool<Probe>| {
        let mut work = Probes { panic_at: Some(3), ..probes(500, |_| thread::yield_now()) };
        assert!(catch_unwind(AssertUnwindSafe(|| pool.run(Concurrency::Full, &mut work))).is_err());
        work.action
    };
    cut_short(&mut pool);
    assert_runs_in_order(&mut pool, Concurrency::Full);
    let action = cut_short(&mut pool);
    drop(pool);
    assert_eq!(Arc::strong_count(&action), 1, "a task outlived the pool");
}

#[test]
fn a_caller_gets_on_while_another_holds_every_worker_and_is_helped_afterwards() {
    let mut pool = Pool::new(3);
    let (mut other, barrier) = (pool.share(), Arc::new(Barrier::new(4)));
    let held = Arc::clone(&barrier);
    let mut slow = probes(3, move |_| _ = [held.wait(), held.wait()]);
    thread::scope(|scope| {
        scope.spawn(move || other.run(Concurrency::Full, &mut slow).unwrap());
        barrier.wait();
        assert_runs_in_order(&mut pool, Concurrency::Full);
        barrier.wait();
    });
    let barrier = Barrier::new(3);
    pool.run(Concurrency::Full, &mut probes(3, move |_| _ = barrier.wait())).unwrap();
}
