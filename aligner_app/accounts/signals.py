from django.dispatch import Signal

user_renamed = Signal()  # sent with the `old` and the `new` name, in the transaction
