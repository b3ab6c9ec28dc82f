//! Checks of small projects against their schemas.

mod branches;
mod fixture;
mod limits;
mod load;
mod unknown_values;
mod violations;
