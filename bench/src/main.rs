//! The benchmark, on the system's allocator.

fn main() -> anyhow::Result<()> {
    sdcl_bench::run()
}
