//! Merges by lines, as git does: changes that touch each other are a conflict.

use super::conflict::Reason;
use super::markers::Markers;
use super::three::{Side, Three};
use crate::lines::lines;
use crate::sequence;

pub(super) fn merge(texts: Three<&str>, markers: &mut Markers) {
    if let Some(side) = texts.winner() {
        return markers.add(texts[side]);
    }
    let lines = texts.map(lines);
    let [in_ours, in_theirs] = Side::BOTH.map(|side| {
        let mut kept = vec![None; lines.base.len()];
        sequence::common(&lines.base, &lines[side])
            .into_iter()
            .for_each(|(old, new)| kept[old] = Some(new));
        kept
    });
    let kept_by_both = (0..lines.base.len())
        .filter_map(|base| Some(Three { base, ours: in_ours[base]?, theirs: in_theirs[base]? }));
    let mut starts = Three::<usize>::default();
    for ends in kept_by_both.chain([lines.as_ref().map(Vec::len)]) {
        let between =
            lines.as_ref().zip(starts.zip(ends)).map(|(lines, (start, end))| &lines[start..end]);
        match between.winner() {
            Some(side) => markers.add(&between[side].concat()),
            None => {
                conflict(&between.ours.concat(), &between.theirs.concat(), Reason::lines(), markers)
            }
        }
        markers.add(lines.base.get(ends.base).unwrap_or(&""));
        starts = ends.map(|it| it + 1);
    }
}

/// One conflict, without the lines that the two texts start and end with alike.
pub(super) fn conflict(ours: &str, theirs: &str, reason: Reason, markers: &mut Markers) {
    let (ours, theirs) = (lines(ours), lines(theirs));
    let head = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
    let tail = ours[head..]
        .iter()
        .rev()
        .zip(theirs[head..].iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    let middle = |lines: &[&str]| lines[head..lines.len() - tail].concat();
    markers.add(&ours[..head].concat());
    markers.add_conflict(&middle(&ours), &middle(&theirs), reason);
    markers.add(&ours[ours.len() - tail..].concat());
}
