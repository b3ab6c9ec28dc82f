//! Prints the peak memory of one piece of work. The benchmark builds and runs it.

use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> anyhow::Result<()> {
    sdcl_bench::probe(&HEAP)
}
