//! Cuts a failing vector down by delta debugging.

use crate::vector::Vector;

/// Removes ever smaller runs of steps for as long as the vector still `fails`.
pub(crate) fn shrink(mut vector: Vector, fails: impl Fn(&Vector) -> bool) -> Vector {
    let mut run = vector.steps.len().div_ceil(2);
    while run > 0 {
        let (before, mut end) = (vector.steps.len(), vector.steps.len());
        while end > 0 {
            let start = end.saturating_sub(run);
            let mut shorter = vector.clone();
            shorter.steps.drain(start..end);
            if fails(&shorter) {
                vector = shorter;
            }
            end = start;
        }
        if run > 1 || vector.steps.len() == before {
            run /= 2;
        }
    }
    vector
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::Step;

    #[test]
    fn only_the_steps_that_matter_remain() {
        let text = |n: u32| Step::Text(n.to_string()).into();
        let vector = Vector { steps: (0..100).map(text).collect(), ..Vector::default() };
        let shrunk = shrink(vector, |vector| vector.steps.contains(&text(17)) && vector.steps.contains(&text(83)));
        assert_eq!(shrunk.steps, [text(17), text(83)]);
    }
}
