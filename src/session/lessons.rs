//! The scripts that are built into the program, so that they are at hand wherever it is installed.

#[derive(Debug)]
pub struct Lesson {
    pub name: &'static str,
    pub script: &'static str,
}

impl Lesson {
    /// The script's first comment.
    pub fn title(&self) -> &'static str {
        self.script.lines().next().unwrap_or_default().trim_start_matches(['#', ' ']).trim_end_matches('.')
    }
}

/// A new lesson goes last, so that each keeps its number.
pub const LESSONS: &[Lesson] = &[
    Lesson { name: "quotient-fields", script: include_str!("../../sessions/lesson-1-quotient-fields.adj") },
    Lesson {
        name: "multiplication-matrices",
        script: include_str!("../../sessions/lesson-2-multiplication-matrices.adj"),
    },
    Lesson { name: "lucky-and-unlucky", script: include_str!("../../sessions/lesson-3-lucky-and-unlucky.adj") },
    Lesson { name: "finite-fields", script: include_str!("../../sessions/lesson-4-finite-fields.adj") },
    Lesson { name: "worked-example", script: include_str!("../../sessions/worked-example.adj") },
    Lesson { name: "radicals", script: include_str!("../../sessions/lesson-6-radicals.adj") },
    Lesson { name: "buchberger", script: include_str!("../../sessions/lesson-7-buchberger.adj") },
    Lesson { name: "galois-correspondence", script: include_str!("../../sessions/lesson-8-galois-correspondence.adj") },
    Lesson { name: "unsolvable-quintic", script: include_str!("../../sessions/lesson-9-unsolvable-quintic.adj") },
    Lesson { name: "wu-method", script: include_str!("../../sessions/lesson-10-wu-method.adj") },
];

/// By its number or its name.
pub fn find(wanted: &str) -> Result<&'static Lesson, String> {
    let found = (1..).zip(LESSONS).find(|(number, lesson)| wanted == lesson.name || wanted == number.to_string());
    found.map(|(_, lesson)| lesson).ok_or_else(|| format!("choose a number or a name:\n{}", list().trim_end()))
}

pub fn list() -> String {
    let line = |(number, lesson): (usize, &Lesson)| format!("{number:>2}  {:25}{}\n", lesson.name, lesson.title());
    (1..).zip(LESSONS).map(line).collect()
}
