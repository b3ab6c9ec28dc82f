//! Finds what a misspelled name was meant to be.

/// The candidate that `name` is most like, if any is near enough to be a typo.
#[doc(hidden)]
pub fn closest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    const LONGEST_COMPARED: usize = 64;
    let len = name.chars().count();
    let most_typos = (len / 3).clamp(1, 3);
    let name = name.to_lowercase();
    let comparable =
        |it: &&str| len <= LONGEST_COMPARED && it.len().abs_diff(name.len()) <= most_typos + 2;
    let typos = |it: &'c str| (strsim::osa_distance(&name, &it.to_lowercase()), it);
    let near = candidates.into_iter().filter(comparable).map(typos);
    near.filter(|&(typos, _)| typos <= most_typos && typos < len)
        .min_by_key(|&(typos, _)| typos)
        .map(|(_, it)| it)
}
