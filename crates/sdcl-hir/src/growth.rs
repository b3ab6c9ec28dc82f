//! Builds lists that are very long, or very many, without much unused room.

/// Adds to a list that may be most of a run's memory, where doubling would leave up to half unused.
#[inline]
pub fn push<T>(list: &mut Vec<T>, item: T) {
    const DOUBLED_BYTES: usize = 1 << 20;
    if list.len() == list.capacity() && size_of_val(&list[..]) > DOUBLED_BYTES {
        list.reserve_exact(list.len() / 8);
    }
    list.push(item);
}

/// Collects `items` with little room to spare. `collect` makes room for four where there is one.
pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = items.into_iter();
    let mut list = Vec::with_capacity(items.size_hint().0);
    items.for_each(|it| push(&mut list, it));
    list
}
