//! How a very long list grows.

/// Adds to a list that may be most of a run's memory, where doubling would leave up to half unused.
#[inline]
pub fn push<T>(list: &mut Vec<T>, item: T) {
    const DOUBLED_BYTES: usize = 1 << 20;
    if list.len() == list.capacity() && size_of_val(&list[..]) > DOUBLED_BYTES {
        list.reserve_exact(list.len() / 8);
    }
    list.push(item);
}
