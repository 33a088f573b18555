//! Where the closer and the captured groups of a token lie.

use std::ops::Range;

use crate::rules::automaton::Parts;

impl Parts {
    /// The closer that the search finds in `text`, which begins with an opener of this `length`.
    pub fn closer(&self, text: &[u8], length: usize) -> Option<Range<usize>> {
        self.search()?.find(text, length, &self.groups.find(&text[..length]))
    }

    /// The spans of the captured groups in the token at `span`, whose own pattern ends at `opened`.
    pub fn spans(
        &self,
        input: &[u8],
        span: Range<usize>,
        opened: usize,
    ) -> Vec<Option<Range<usize>>> {
        let (text, length) = (&input[span.start..], opened - span.start);
        let groups = self.groups.find(&text[..length]);
        let closer_start = || match &self.ending.as_ref()?.closer_width {
            Some((fixed, repeated)) => {
                let repeated =
                    repeated.iter().filter_map(|&group| Some(groups[group].as_ref()?.len()));
                Some(span.len() - fixed - repeated.sum::<usize>())
            }
            None => Some(self.closer(text, length)?.start),
        };
        let spans = self.captured.iter().map(|group| {
            let own = group
                .map_or_else(|| Some(length..closer_start()?), |group| groups[group].clone())?;
            Some(span.start + own.start..span.start + own.end)
        });
        spans.collect()
    }
}
