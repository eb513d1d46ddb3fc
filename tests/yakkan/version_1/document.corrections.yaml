format_version: 1
document_sha256: 025177646d3b1fbaa4addc687107257cadae6c89fb9dabe81c5a73eba10d8ba4
corrections:
- field: plans.0.seasons.0.bands.1.unit.incl
  value: 180.40円
  reason: 原本で確認
- printed: 330円
  clause: 第2条
  reason: 導管保全料は別に請求される
