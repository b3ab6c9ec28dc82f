//! `sdcl convert`
