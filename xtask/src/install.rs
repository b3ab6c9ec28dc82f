//! Installs and uses the crates outside the checkout.

pub(crate) fn run() -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
