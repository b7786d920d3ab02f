from aligner_app.captions import timing
from aligner_app.jobs.running import handler

handler(timing.TIME)(timing.time_first)
handler(timing.RETIME)(timing.retime)
