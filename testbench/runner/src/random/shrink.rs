//! Cuts a failing list of steps down by delta debugging.

/// Removes ever smaller runs of steps for as long as the rest still `fails`, or until that gives no answer.
pub fn shrink<T: Clone>(mut steps: Vec<T>, mut fails: impl FnMut(&[T]) -> Option<bool>) -> Vec<T> {
    let mut run = steps.len().div_ceil(2);
    while run > 0 {
        let (before, mut end) = (steps.len(), steps.len());
        while end > 0 {
            let start = end.saturating_sub(run);
            let shorter = [&steps[..start], &steps[end..]].concat();
            match fails(&shorter) {
                Some(true) => steps = shorter,
                Some(false) => {}
                None => return steps,
            }
            end = start;
        }
        if run > 1 || steps.len() == before {
            run /= 2;
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_steps_that_matter_remain() {
        assert_eq!(shrink((0..100).collect(), |steps| Some(steps.contains(&17) && steps.contains(&83))), [17, 83]);
    }
}
