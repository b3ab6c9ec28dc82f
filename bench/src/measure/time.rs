//! Times jobs in turns, so that a busy moment of the machine hits them all.

use std::time::Duration;

use anyhow::Result;

use crate::input::Input;
use crate::work::{Job, Tool, Work};

/// Enough that a quiet moment of a shared machine is likely to reach every job.
const ROUNDS: u32 = 25;

/// The best time in seconds of one operation of each job. Each job's first run is checked.
///
/// Each job runs for about `budget` in all, and at least twice unless one run takes four times that.
pub(crate) fn race(jobs: &mut [Job<'_>], budget: Duration) -> Result<Vec<f64>> {
    let mut best = jobs.iter_mut().map(Job::run_checked).collect::<Result<Vec<_>>>()?;
    let mut spent = vec![Duration::ZERO; jobs.len()];
    for round in 1..=ROUNDS {
        for ((job, best), spent) in jobs.iter_mut().zip(&mut best).zip(&mut spent) {
            while *spent < budget * round / ROUNDS && *best < budget * 4 {
                let time = job.run()?;
                *best = time.min(*best);
                *spent += time;
            }
        }
    }
    let per_operation = |(best, job): (Duration, &Job<'_>)| (best / job.operations()).as_secs_f64();
    Ok(best.into_iter().zip(&*jobs).map(per_operation).collect())
}

/// Finds the peers that are too slow for an input, by trying them on smaller ones.
pub(crate) struct Forecast {
    /// Inputs of a 256th, a 64th and a 16th of the size.
    samples: [Input; 3],
    size: usize,
}

impl Forecast {
    pub(crate) fn new(input: &Input) -> Forecast {
        let samples = [256, 64, 16].map(|part| Input::new(input.shape, input.size / part));
        Forecast { samples, size: input.size }
    }

    /// Whether one run would take over `limit` seconds.
    pub(crate) fn exceeds(&self, work: Work, tool: Tool, limit: f64) -> Result<bool> {
        let mut forecasts = Vec::new();
        for sample in &self.samples {
            let mut job = Job::require(work, tool, sample)?;
            let time = job.run()?.min(job.run()?).as_secs_f64();
            let if_linear = time * self.size as f64 / sample.size.max(1) as f64;
            if if_linear > limit {
                return Ok(true);
            }
            forecasts.push(if_linear);
        }
        // Quadratic work gives a forecast four times the one before, at both steps.
        let is_quadratic = forecasts.windows(2).all(|pair| pair[1] > pair[0] * 2.5);
        Ok(is_quadratic && forecasts[2] * 16.0 > limit)
    }
}
