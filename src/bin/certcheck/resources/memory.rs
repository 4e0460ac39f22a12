//! How much memory there is. Only Linux is asked; elsewhere there seems to be no end to it.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

/// For stacks, messages and the allocator's own use.
const RESERVE: u64 = 8 << 20;

/// What was available when it was first asked for. It costs nothing to ask again.
pub fn at_start() -> u64 {
    static AT_START: LazyLock<u64> = LazyLock::new(available);
    *AT_START
}

/// The bytes that this process can still take.
pub fn available() -> u64 {
    let read = |path: &str| fs::read_to_string(path).unwrap_or_default();
    let [limits, status, machine] =
        ["/proc/self/limits", "/proc/self/status", "/proc/meminfo"].map(read);
    let left = |limit: Option<u64>, used: &str| {
        Some(limit?.saturating_sub(1024 * number_after(&status, used)?))
    };
    let swap = number_after(&machine, "SwapFree:").unwrap_or(0);
    let bounds = [
        left(number_after(&limits, "Max address space"), "VmSize:"),
        left(number_after(&limits, "Max data size"), "VmData:"),
        left(control_group_limit(&read("/proc/self/cgroup")), "VmRSS:"),
        number_after(&machine, "MemAvailable:").map(|free| 1024 * (free + swap)),
    ];
    bounds.into_iter().flatten().min().unwrap_or(u64::MAX).saturating_sub(RESERVE)
}

fn number_after(table: &str, label: &str) -> Option<u64> {
    table.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// The least limit of the process's group and of those around it, as a container has one.
fn control_group_limit(groups: &str) -> Option<u64> {
    let places =
        groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
            ("", group) => Some(("/sys/fs/cgroup", group, "memory.max")),
            ("memory", group) => Some(("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes")),
            _ => None,
        });
    let files = places.flat_map(|(root, group, file)| {
        Path::new(group).ancestors().map(move |group| format!("{root}{}/{file}", group.display()))
    });
    files.filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok()).min()
}
