format_version: 1
waivers:
- id: dates-212ab61a73
  reason: 表紙は認可日を示す
