//! Counts instructions with Valgrind, which no other load on the machine disturbs.

use std::process::Command;

use anyhow::{Context, Result};

use super::output_of;
use crate::work::Case;

/// The instructions of one run: those of a process that makes it, less one that only sets it up.
pub(crate) fn count(case: Case) -> Result<f64> {
    mean_over(case, 1)
}

/// Like [`count`], for a job whose set-up costs more at one time than at another.
pub(crate) fn mean_over(case: Case, runs: u32) -> Result<f64> {
    std::thread::scope(|scope| {
        let set_up = scope.spawn(|| of_process(case, 0));
        let whole = of_process(case, runs)?;
        Ok((whole - set_up.join().expect("counting doesn't panic")?) / f64::from(runs))
    })
}

fn of_process(case: Case, times: u32) -> Result<f64> {
    let mut valgrind = Command::new("valgrind");
    valgrind
        .args(["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"])
        // No cache is simulated, but Valgrind would still allocate one as large as the machine's.
        .arg("--LL=1048576,16,64")
        .arg(std::env::current_exe()?)
        .args(["loop", &format!("--times={times}")])
        .args(case.args());
    let log = String::from_utf8(output_of(&mut valgrind)?.stderr)?;
    let (_, count) = (log.lines().find_map(|line| line.split_once(" refs:")))
        .with_context(|| format!("Valgrind gave no count:\n{log}"))?;
    Ok(count.trim().replace(',', "").parse()?)
}
